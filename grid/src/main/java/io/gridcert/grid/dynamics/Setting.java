package io.gridcert.grid.dynamics;

/** What holds one device where it is. The array is never changed. */
@SuppressWarnings("ArrayRecordComponent")
record Setting(boolean inService, double[] setPoints, Link link) {
  static final Setting OFF = new Setting(false, new double[0], Link.DIRECT);

  Setting withSetPoints(double[] others) {
    return new Setting(inService, others, link);
  }
}
