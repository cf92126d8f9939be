/** The measured answer: oscillations, their sources, and the damping that PMUs show. */
@NullMarked
package io.gridcert.stream.oscillation;

import org.jspecify.annotations.NullMarked;
