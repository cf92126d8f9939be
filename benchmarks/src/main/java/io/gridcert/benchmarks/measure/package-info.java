/** What the benchmarks share: their grids, their scratch space and their printing. */
@NullMarked
package io.gridcert.benchmarks.measure;

import org.jspecify.annotations.NullMarked;
