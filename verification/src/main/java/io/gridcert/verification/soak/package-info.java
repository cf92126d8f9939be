/** The whole pipeline as real processes under random faults, and a checker that knows the truth. */
@NullMarked
package io.gridcert.verification.soak;

import org.jspecify.annotations.NullMarked;
