/** The power flow's speed. */
@NullMarked
package io.gridcert.benchmarks.flow;

import org.jspecify.annotations.NullMarked;
