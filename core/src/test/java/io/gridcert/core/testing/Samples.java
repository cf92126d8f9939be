package io.gridcert.core.testing;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.Proof;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.device.Box;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.DeviceBuilder;
import io.gridcert.core.device.Interval;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.region.Atlas;
import java.util.List;
import java.util.Map;

/** True certificates that need no solver: the paper's Example 1 with its printed P, and a load. */
public final class Samples {
  public static final PassivityIndex INDEX = new PassivityIndex(-8.5098, 0);
  public static final Box DOMAIN =
      new Box(new Interval(0.9, 1.1), new Interval(0, 150), new Interval(-60, 90));

  /** Well inside the machine's region. */
  public static final OperatingPoint INSIDE = new OperatingPoint(1, 90, 50);

  /** Inside, with a headroom of 0.04. */
  public static final OperatingPoint NEAR = new OperatingPoint(1, 110, 10);

  /** In its domain, and well outside its region. */
  public static final OperatingPoint OUTSIDE = new OperatingPoint(1, 140, 80);

  private Samples() {}

  /** The Example 1 machine at 100 MVA, with a proposed controller. */
  public static DeviceBuilder machine(String id) {
    var model =
        ModelSpec.of(
            "generator", Reference.numbers(Reference.read("example1.json").get("parameters")));
    return Device.builder(id, model, 100)
        .index(INDEX)
        .domain(DOMAIN)
        .dispatch(new PhasorPoint(INSIDE.v(), 0, INSIDE.pMw(), INSIDE.qMvar()));
  }

  /** The printed P, packed. */
  public static double[] printedStorage() {
    return new double[] {0.5658, 0.02, 0.0619, 0.4116, -0.0649, 3.0907};
  }

  /** The certificate of a device that {@link #machine} began. */
  public static Certificate certify(DeviceBuilder machine) {
    Device device = machine.build();
    var proof =
        new Proof.Storage(
            device.index(), null, Atlas.constant(3, DOMAIN, printedStorage()), 155.0 / 1280);
    return Certificate.of(device, "printed", proof, List.of());
  }

  /** A constant impedance of 100 MVA: inside while it consumes power, with headroom −P/100. */
  public static Certificate load(String id) {
    Device device =
        Device.builder(id, ModelSpec.of("zip-load", Map.of("zP", 1.0, "zQ", 1.0)), 100).build();
    return Certificate.of(device, "closed form", new Proof.ClosedForm(), List.of());
  }

  /** A bundle whose network conditions are said to hold. */
  public static Bundle bundle(Certificate... certificates) {
    var holds =
        new GridFacts.Condition("passive", GridFacts.Outcome.HOLDS, "The network is passive.");
    return Bundle.of(
        new GridFacts("sample", 100, 60, List.of(holds), List.of(), null, null),
        List.of(certificates));
  }
}
