package io.gridcert.grid.asbuilt;

import io.gridcert.core.api.Internal;
import io.gridcert.core.complex.Complex;
import io.gridcert.grid.count.CountedMode;
import io.gridcert.grid.dynamics.DeviceJacobian;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.modes.Mode;
import io.gridcert.grid.modes.Participation;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A mode, which stands for its conjugate too, with who takes part in it and who swings against
 * whom.
 *
 * @param participants up to four, most first
 * @param shape the rotors that swing most with the largest one, and those that swing most against
 *     it; largest first
 */
@Internal
public record ShapedMode(
    Mode mode, List<Participation.Share> participants, List<RotorSwing> shape) {
  private static final int MOST_A_SIDE = 12;
  private static final double LEAST_AMPLITUDE = 0.02;

  /** A source's angle, and so its speed, against that of the source that swings most. */
  @Internal
  public record RotorSwing(String device, double amplitude, double phaseDeg) {
    public boolean isOpposed() {
      return Math.abs(phaseDeg) > 90;
    }
  }

  static ShapedMode of(CountedMode counted, List<DeviceJacobian> devices, GridModel model) {
    Complex value = counted.eigenvalue();
    Map<String, Complex> angles = new LinkedHashMap<>();
    for (int i = 0; i < devices.size(); i++) {
      String id = devices.get(i).id();
      int angle = model.angleState(model.indexOf(id));
      if (angle >= 0) {
        angles.put(id, counted.right(i, angle));
      }
    }
    return new ShapedMode(
        new Mode(value.re(), value.im(), value.im() == 0 ? Mode.Kind.REAL : Mode.Kind.OSCILLATORY),
        leading(counted.participation(), devices),
        shape(angles));
  }

  static List<Participation.Share> leading(double[] participation, List<DeviceJacobian> devices) {
    Map<String, Double> sums = new LinkedHashMap<>();
    for (int i = 0; i < participation.length; i++) {
      sums.put(devices.get(i).id(), participation[i]);
    }
    return Participation.leading(sums);
  }

  private static List<RotorSwing> shape(Map<String, Complex> angles) {
    Complex largest =
        angles.values().stream()
            .max(Comparator.comparingDouble(Complex::magnitude))
            .orElse(Complex.ZERO);
    Comparator<RotorSwing> largestFirst = Comparator.comparingDouble(swing -> -swing.amplitude());
    List<RotorSwing> all =
        angles.entrySet().stream()
            .map(entry -> swing(entry.getKey(), entry.getValue().over(largest)))
            .filter(swing -> swing.amplitude() >= LEAST_AMPLITUDE)
            .sorted(largestFirst)
            .toList();
    return Stream.concat(
            all.stream().filter(swing -> !swing.isOpposed()).limit(MOST_A_SIDE),
            all.stream().filter(RotorSwing::isOpposed).limit(MOST_A_SIDE))
        .sorted(largestFirst)
        .toList();
  }

  private static RotorSwing swing(String device, Complex relative) {
    return new RotorSwing(device, relative.magnitude(), Math.toDegrees(relative.angleRad()));
  }
}
