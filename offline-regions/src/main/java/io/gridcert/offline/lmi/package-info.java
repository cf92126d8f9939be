/** Interior-point solvers for the dissipation inequality. */
@NullMarked
package io.gridcert.offline.lmi;

import org.jspecify.annotations.NullMarked;
