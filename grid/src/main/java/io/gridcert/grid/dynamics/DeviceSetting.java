package io.gridcert.grid.dynamics;

/** What holds one device where it is. The array is never changed. */
@SuppressWarnings("ArrayRecordComponent")
record DeviceSetting(boolean inService, double[] setPoints, ControllerCoupling link) {
  static final DeviceSetting OFF =
      new DeviceSetting(false, new double[0], ControllerCoupling.DIRECT);

  DeviceSetting withSetPoints(double[] others) {
    return new DeviceSetting(inService, others, link);
  }
}
