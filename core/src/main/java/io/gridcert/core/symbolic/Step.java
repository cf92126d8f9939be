package io.gridcert.core.symbolic;

/** r[target] = r[a] op r[b]. */
record Step(Op op, int a, int b, int target) {}
