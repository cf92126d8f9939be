/** The one way in for text files, and the spellings of times, durations and numbers in them. */
@NullMarked
package io.gridcert.core.text;

import org.jspecify.annotations.NullMarked;
