package io.gridcert.grid.modes;

import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.catalog.ModelSpec.ControlSpec;
import io.gridcert.core.complex.Complex;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Where ANDES departs from IEEE 421.5 and PSS/E, gridcert does not follow it. To compare the rest,
 * this gives a device the data that has the same effect. Each case is read from ANDES's source.
 */
final class AndesDepartures {
  private static final double SYSTEM_BASE_MVA = 100;

  private AndesDepartures() {}

  static List<Device> followedBy(List<Device> devices) {
    return devices.stream().map(AndesDepartures::followedBy).toList();
  }

  private static Device followedBy(Device device) {
    ModelSpec model = device.model();
    for (var part : device.model().parts().entrySet()) {
      Map<String, Double> p = new HashMap<>(part.getValue().parameters());
      double ratio = device.baseMva() / SYSTEM_BASE_MVA;
      switch (part.getValue().type()) {
        // Its error takes the voltage ahead of the transducer.
        case "ESDC1A", "EXAC1" -> p.put("TR", 0.0);
        case "ESDC2A" -> {
          p.put("TR", 0.0);
          // It takes KE = 0 as it stands, and VRMAX = 0 for no limit.
          if (p.get("KE") <= 0) {
            p.putAll(Map.of("KE", 0.0, "VRMAX", 999.0, "VRMIN", -999.0));
          }
        }
        // Its linearisation holds the source VE at its steady value.
        case "ESST3A", "ESST4B" -> p.putAll(Map.of("KP", source(device, p), "SW1", 0.0));
        // It moves flow and gate to the system's base, but not Tw or Dturb with them; and its
        // integral lacks the factor 1/(r·Tr).
        case "HYGOV" ->
            p.putAll(
                Map.of(
                    "Tw",
                    p.get("Tw") * ratio,
                    "Dturb",
                    p.get("Dturb") * ratio,
                    "Tr",
                    ratio / p.get("r")));
        // It leaves the gain on the system's base.
        case "IEESGO" -> p.put("K1", p.get("K1") / ratio);
        // G6 of IEEE 14 rests exactly at VMIN. We take it as stuck, and ANDES has it free.
        case "TGOV1" -> p.remove("VMIN");
        default -> {}
      }
      model = model.with(part.getKey(), new ControlSpec(part.getValue().type(), p));
    }
    // It takes a turbine's power for its torque.
    Map<String, Double> machine = new HashMap<>(model.parameters());
    machine.remove("torque");
    return device.toBuilder()
        .model(
            new ModelSpec(
                model.type(), machine, model.exciter(), model.governor(), model.otherParts()))
        .build();
  }

  /** ANDES has the current on the system's base here too. */
  private static double source(Device device, Map<String, Double> p) {
    PhasorPoint at = device.dispatch();
    double angle = Math.toRadians(p.get("THETAP"));
    var kp = new Complex(p.get("KP") * Math.cos(angle), p.get("KP") * Math.sin(angle));
    var current = new Complex(at.pMw(), -at.qMvar()).times(1 / (at.v() * SYSTEM_BASE_MVA));
    Complex gain = kp.times(p.get("XL")).plus(new Complex(p.get("KI"), 0)).times(new Complex(0, 1));
    return kp.times(at.v()).plus(gain.times(current)).magnitude();
  }
}
