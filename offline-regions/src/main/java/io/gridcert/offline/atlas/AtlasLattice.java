package io.gridcert.offline.atlas;

import io.gridcert.core.device.Box;
import io.gridcert.core.device.Interval;
import io.gridcert.core.device.OperatingPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The planes at whose crossings an atlas has its nodes. Immutable. */
final class AtlasLattice {
  private final double[][] planes;

  private AtlasLattice(double[][] planes) {
    this.planes = planes;
  }

  /** One cell. The box must have some width along each axis. */
  static AtlasLattice of(Box box) {
    return new AtlasLattice(new double[3][0]).reaching(box);
  }

  /** With planes at the box's faces. */
  AtlasLattice reaching(Box box) {
    AtlasLattice result = this;
    for (Axis axis : Axis.values()) {
      result = result.with(axis, axis.of(box).low()).with(axis, axis.of(box).high());
    }
    return result;
  }

  /** With every gap along this axis cut into equal parts no wider than {@code widest}. */
  AtlasLattice spaced(Axis axis, double widest) {
    AtlasLattice result = this;
    for (Interval gap : gaps(axis)) {
      double parts = Math.ceil(gap.width() / widest - 1e-6);
      for (int i = 1; i < parts; i++) {
        result = result.with(axis, gap.at(i / parts));
      }
    }
    return result;
  }

  AtlasLattice with(Axis axis, double value) {
    double[][] more = planes.clone();
    // Adding zero turns −0 into 0.
    more[slot(axis)] =
        DoubleStream.concat(Arrays.stream(along(axis)), DoubleStream.of(value + 0.0))
            .sorted()
            .distinct()
            .toArray();
    return new AtlasLattice(more);
  }

  double[] along(Axis axis) {
    return planes[slot(axis)];
  }

  int size() {
    return planes[0].length * planes[1].length * planes[2].length;
  }

  Box cellAt(OperatingPoint point) {
    return new Box(
        gapAt(Axis.V, point.v()), gapAt(Axis.P, point.pMw()), gapAt(Axis.Q, point.qMvar()));
  }

  private Interval gapAt(Axis axis, double value) {
    double[] values = along(axis);
    int i = 1;
    while (i < values.length - 1 && value > values[i]) {
      i++;
    }
    return new Interval(values[i - 1], values[i]);
  }

  /** In the order of an atlas. */
  List<OperatingPoint> nodes() {
    List<OperatingPoint> nodes = new ArrayList<>();
    for (double v : along(Axis.V)) {
      for (double p : along(Axis.P)) {
        for (double q : along(Axis.Q)) {
          nodes.add(new OperatingPoint(v, p, q));
        }
      }
    }
    return nodes;
  }

  List<Box> cellsIn(Box box) {
    List<Box> cells = new ArrayList<>();
    for (Interval v : gaps(Axis.V)) {
      for (Interval p : gaps(Axis.P)) {
        for (Interval q : gaps(Axis.Q)) {
          cells.add(new Box(v, p, q));
        }
      }
    }
    cells.removeIf(cell -> !box.hull(cell).equals(box));
    return cells;
  }

  private List<Interval> gaps(Axis axis) {
    double[] values = along(axis);
    List<Interval> gaps = new ArrayList<>();
    for (int i = 1; i < values.length; i++) {
      gaps.add(new Interval(values[i - 1], values[i]));
    }
    return gaps;
  }

  private static int slot(Axis axis) {
    return switch (axis) {
      case V -> 0;
      case P -> 1;
      case Q -> 2;
    };
  }
}
