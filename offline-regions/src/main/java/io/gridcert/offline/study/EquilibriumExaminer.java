package io.gridcert.offline.study;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.region.Region;
import io.gridcert.grid.conditions.MarginCondition;
import io.gridcert.grid.conditions.NetworkConditions;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.dynamics.StateMatrix;
import io.gridcert.grid.modes.Mode;
import io.gridcert.grid.modes.Spectrum;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Judges equilibria by a bundle and by their eigenvalues. Confined to one thread. */
final class EquilibriumExaminer {
  private static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();

  private final GridFacts facts;
  private final Map<String, Region> regions = new HashMap<>();

  EquilibriumExaminer(Bundle bundle) {
    facts = bundle.grid();
    bundle
        .certificates()
        .forEach(
            one -> one.newRegion().ifPresent(region -> regions.put(one.device().id(), region)));
  }

  /** {@code retest} says that the scenario may have changed the network's conditions. */
  Trial examine(GridState equilibrium, boolean retest) {
    List<Device> devices = equilibrium.model().devices();
    int[] running = IntStream.range(0, devices.size()).filter(equilibrium::runs).toArray();
    List<OperatingPoint> at =
        IntStream.of(running).mapToObj(i -> equilibrium.deviceSide(i).withoutAngle()).toList();
    StateMatrix matrix = StateMatrix.of(equilibrium);
    boolean[] inside = new boolean[running.length];

    long start = CLOCK.getCurrentThreadCpuTime();
    for (int k = 0; k < running.length; k++) {
      Region region = regions.get(devices.get(running[k]).id());
      inside[k] = region != null && region.contains(at.get(k));
    }
    long between = CLOCK.getCurrentThreadCpuTime();
    Spectrum spectrum = Spectrum.of(matrix);
    long end = CLOCK.getCurrentThreadCpuTime();

    List<Trial.Point> points = new ArrayList<>();
    for (int k = 0; k < running.length; k++) {
      Device device = devices.get(running[k]);
      double dutyMva = equilibrium.dutyMva(running[k]);
      Double ratingMva = device.controllerRatingMva();
      boolean proved = inside[k] && (ratingMva == null || dutyMva <= ratingMva);
      boolean overloaded = Math.hypot(at.get(k).pMw(), at.get(k).qMvar()) > device.ratingMva();
      points.add(new Trial.Point(device.id(), at.get(k), proved, overloaded, dutyMva));
    }
    boolean certified =
        points.stream().allMatch(Trial.Point::proved) && networkHolds(equilibrium, points, retest);
    return new Trial(
        Finding.of(certified, spectrum.isStable()),
        points,
        spectrum.leastDamped().map(Mode::damping).orElse(Double.NaN),
        between - start,
        end - between);
  }

  double headroom(Trial.Point point) {
    Region region = regions.get(point.device());
    return region == null
        ? Region.NOTHING_PROVED
        : region.headroom(point.at().v(), point.at().pMw(), point.at().qMvar());
  }

  /** A margin is tested on the loads as they are at this equilibrium, so with no reserve. */
  private boolean networkHolds(GridState equilibrium, List<Trial.Point> running, boolean retest) {
    NetworkModel network = equilibrium.network();
    if (facts.bookings() == null) {
      return holds(
          retest ? NetworkConditions.test(facts, network, equilibrium.model().devices()) : facts);
    }
    Map<Integer, Double> voltages = new HashMap<>();
    for (int i = 0; i < network.buses().size(); i++) {
      voltages.put(network.buses().get(i).number(), equilibrium.busVoltage(i));
    }
    return holds(facts)
        && new MarginCondition(
                facts, network, 1, bus -> voltages.getOrDefault(bus.number(), Double.NaN))
            .holds(running.stream().map(Trial.Point::device).collect(Collectors.toSet()));
  }

  /** With no word on the unnamed loads the model's are impedances, so none is needed here. */
  private static boolean holds(GridFacts facts) {
    return facts.conditions().stream()
        .allMatch(
            one ->
                one.outcome() == GridFacts.Outcome.HOLDS
                    || one.name().equals("loads")
                    || one.name().equals(MarginCondition.NAME));
  }
}
