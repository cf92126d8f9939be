/** Each device's samples, from the topic to the peaks of their spectra, on event time. */
@NullMarked
package io.gridcert.stream.samples;

import org.jspecify.annotations.NullMarked;
