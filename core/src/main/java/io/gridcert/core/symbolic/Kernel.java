package io.gridcert.core.symbolic;

/** Steps as JVM code. */
interface Kernel {
  void run(double[] registers);
}
