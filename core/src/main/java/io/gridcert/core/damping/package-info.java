/** Measures the damping of the modes from samples of P: in ambient data, and in ring-downs. */
@NullMarked
package io.gridcert.core.damping;

import org.jspecify.annotations.NullMarked;
