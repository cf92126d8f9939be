package io.gridcert.offline.study;

import io.gridcert.core.device.OperatingPoint;
import java.util.List;

/**
 * One scenario, judged both ways.
 *
 * @param points of the running devices; empty if there is no equilibrium
 * @param leastDamping as a ratio; NaN if there is no equilibrium
 * @param localNanos the thread's CPU time for every device's test in turn, Jacobians included
 * @param centralNanos the same for the eigenvalues, once the state matrix is built
 */
public record Trial(
    Finding finding, List<Point> points, double leastDamping, long localNanos, long centralNanos) {
  static final Trial NOT_CONVERGED = new Trial(Finding.NOT_CONVERGED, List.of(), Double.NaN, 0, 0);

  /** A device's own point, inside its controller. It is overloaded beyond its MVA rating. */
  public record Point(
      String device, OperatingPoint at, boolean proved, boolean overloaded, double dutyMva) {}

  /** Whether it is conservative only at devices that are beyond their ratings anyway. */
  public boolean isOverload() {
    return finding == Finding.CONSERVATIVE
        && points.stream().anyMatch(point -> !point.proved())
        && points.stream().allMatch(point -> point.proved() || point.overloaded());
  }

  /** The largest of the controllers' duties. */
  public double dutyMva() {
    return points.stream().mapToDouble(Point::dutyMva).max().orElse(Double.NaN);
  }
}
