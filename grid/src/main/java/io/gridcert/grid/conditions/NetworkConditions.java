package io.gridcert.grid.conditions;

import static io.gridcert.core.bundle.GridFacts.Outcome.FAILS;
import static io.gridcert.core.bundle.GridFacts.Outcome.HOLDS;
import static io.gridcert.core.bundle.GridFacts.Outcome.UNTESTED;

import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.GridFacts.Condition;
import io.gridcert.core.bundle.GridFacts.Outcome;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.catalog.DeviceKind;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.grid.network.Admittance;
import io.gridcert.grid.network.Islands;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The two conditions that depend on the topology: the network is passive, and it is regular. */
public final class NetworkConditions {
  public static final String PASSIVITY = "passivity";
  public static final String REGULARITY = "regularity";

  private static final String THIS_TOPOLOGY_ONLY =
      "The network has negative resistances or loads, so it is known to be passive only for the"
          + " network file's topology and loads.";
  private static final String REGULAR_AS_TESTED =
      "The network's equations stay regular; that was tested for the network file's topology.";
  private static final double PASSIVITY_BOUND = -1e-9;
  private static final double LOWEST_EIGENVALUE = -1e9;

  /** The dense test takes 32 bytes for each pair of ports. */
  private static final int MOST_PORTS = 5000;

  private static final int MOST_PORTS_FOR_EIGENVALUE = 600;

  private final double baseMva;
  private final List<Device> devices;
  private final Admittance y;
  private final Islands islands;

  private NetworkConditions(NetworkModel model, double baseMva, List<Device> devices) {
    this.baseMva = baseMva;
    this.devices = devices;
    y = Admittance.withLoads(model, baseMva);
    islands = new Islands(model.branches());
  }

  /**
   * The same facts on this network, with both conditions tested afresh. Give it the network less a
   * branch to test an outage. Where the proof books margins, {@link MarginCondition} stands for
   * both.
   */
  public static GridFacts test(GridFacts facts, NetworkModel model, List<Device> devices) {
    if (facts.bookings() != null) {
      Set<String> running =
          devices.stream()
              .filter(device -> device.dispatch() != null)
              .map(Device::id)
              .collect(Collectors.toSet());
      return MarginCondition.recorded(
          facts, model, new MarginCondition(facts, model).test(running));
    }
    var tests = new NetworkConditions(model, facts.baseMva(), devices);
    List<Condition> conditions = new ArrayList<>(facts.conditions());
    conditions.removeIf(old -> old.name().equals(PASSIVITY) || old.name().equals(REGULARITY));
    List<String> assumptions = new ArrayList<>(facts.assumptions());
    assumptions.removeAll(List.of(THIS_TOPOLOGY_ONLY, REGULAR_AS_TESTED));
    List<String> negatives = Negatives.of(model);
    Condition passivity = tests.passivity(negatives);
    Condition regularity = tests.regularity();
    conditions.addAll(List.of(passivity, regularity));
    if (passivity.outcome() == HOLDS && !negatives.isEmpty()) {
      assumptions.add(THIS_TOPOLOGY_ONLY);
    }
    if (regularity.outcome() == HOLDS) {
      assumptions.add(REGULAR_AS_TESTED);
    }
    return facts.with(conditions, assumptions, model);
  }

  private Condition passivity(List<String> negatives) {
    if (negatives.isEmpty()) {
      return new Condition(
          PASSIVITY,
          HOLDS,
          "No resistance, shunt conductance or load is negative, so the network is passive in every"
              + " switching state.");
    }
    // Idle units are ports too: what is passive at all ports stays so with some left open.
    Optional<KronReduction> reduced = KronReduction.onto(buses(device -> true), y, islands);
    if (reduced.isEmpty()) {
      return seenFromDevices(FAILS, negatives, "it is singular, so it cannot be shown passive");
    }
    int ports = reduced.get().size();
    if (ports > MOST_PORTS) {
      return seenFromDevices(
          UNTESTED, negatives, "it is not tested, as there are more than " + MOST_PORTS);
    }
    HermitianMatrix losses = reduced.get().hermitianPart();
    if (losses.isAbove(PASSIVITY_BOUND)) {
      return seenFromDevices(HOLDS, negatives, "it is passive all the same");
    }
    String eigenvalue =
        ports > MOST_PORTS_FOR_EIGENVALUE
            ? "a negative eigenvalue"
            : String.format(
                Locale.ROOT,
                "the eigenvalue %.3g",
                losses.smallestEigenvalue(LOWEST_EIGENVALUE, PASSIVITY_BOUND));
    return seenFromDevices(
        FAILS,
        negatives,
        "it is not passive: the Hermitian part of its admittance has " + eigenvalue);
  }

  private static Condition seenFromDevices(
      Outcome outcome, List<String> negatives, String finding) {
    return new Condition(
        PASSIVITY,
        outcome,
        "The network has %s. Seen from the devices' buses %s."
            .formatted(String.join("; ", negatives), finding));
  }

  private Condition regularity() {
    List<Integer> sources = buses(device -> !isLoad(device) && device.dispatch() != null);
    return KronReduction.onto(sources, withNamedLoads(), islands).isPresent()
        ? new Condition(REGULARITY, HOLDS, "The devices' voltages fix those of all other buses.")
        : new Condition(
            REGULARITY,
            FAILS,
            "The devices' voltages do not fix those of the other buses: the network between them is"
                + " singular. Look for a capacitor in resonance with a reactance.");
  }

  private Admittance withNamedLoads() {
    double[] g = new double[y.size()];
    double[] b = new double[y.size()];
    for (Device device : devices) {
      PhasorPoint point = device.dispatch();
      if (isLoad(device) && point != null && device.bus() != null && y.hasBus(device.bus())) {
        g[y.indexOf(device.bus())] -= point.pMw() / (baseMva * point.v() * point.v());
        b[y.indexOf(device.bus())] += point.qMvar() / (baseMva * point.v() * point.v());
      }
    }
    return y.plusShunts(g, b);
  }

  private List<Integer> buses(Predicate<Device> wanted) {
    return devices.stream()
        .filter(wanted)
        .map(Device::bus)
        .filter(Objects::nonNull)
        .filter(y::hasBus)
        .toList();
  }

  /** Whether the device is a load, which has no states. */
  public static boolean isLoad(Device device) {
    return device.kind() == DeviceKind.LOAD;
  }
}
