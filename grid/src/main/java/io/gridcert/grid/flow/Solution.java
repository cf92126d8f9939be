package io.gridcert.grid.flow;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.grid.network.Admittance;
import io.gridcert.grid.network.Bus;
import io.gridcert.grid.network.Listing;
import io.gridcert.grid.network.Network;
import io.gridcert.grid.network.Unit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A solved power flow. */
public final class Solution {
  /**
   * A unit this far beyond a reactive limit, over its MVA base, is at no point that it can hold.
   */
  private static final double FAR_BEYOND_LIMIT_PU = 0.25;

  private final Network network;
  private final EnergisedIslands live;
  private final Admittance y;
  private final PowerFlowIterate solved;
  private final boolean reactiveLimits;
  private final Map<Unit, PhasorPoint> terminals = new HashMap<>();

  Solution(
      Network network,
      EnergisedIslands live,
      Admittance y,
      PowerFlowIterate solved,
      boolean reactiveLimits) {
    this.network = network;
    this.live = live;
    this.y = y;
    this.solved = solved;
    this.reactiveLimits = reactiveLimits;
    live.buses.forEach(this::divideAmongUnits);
  }

  /** The network that was solved. */
  public Network network() {
    return network;
  }

  /** What the reader and the power flow simplified or chose, a sentence each. */
  public List<String> notes() {
    return Stream.of(network.notes(), live.notes, overruns()).flatMap(List::stream).toList();
  }

  /** Whether, for want of reactive limits, some unit runs far beyond its own. */
  @Internal
  public boolean overrunsReactiveLimits() {
    return !overruns().isEmpty();
  }

  /** A bus's voltage and all that its units inject; empty if it is not energised. */
  public Optional<PhasorPoint> at(int busNumber) {
    if (!y.hasBus(busNumber)) {
      return Optional.empty();
    }
    int i = y.indexOf(busNumber);
    Bus bus = live.buses.get(i);
    BusGeneration plant = live.plantAt(busNumber);
    boolean slack = live.isSlack(bus);
    boolean regulated = slack || (bus.kind() == Bus.Kind.GENERATOR && plant.regulates());
    return Optional.of(
        new PhasorPoint(
            solved.v(i),
            Math.toDegrees(solved.angleRad(i)),
            slack ? solved.p(i) * network.baseMva() : plant.pMw(),
            regulated ? solved.q(i) * network.baseMva() : plant.qMvar()));
  }

  /**
   * The terminal of one of the network's units; empty if it is idle or its bus is not energised.
   */
  public Optional<PhasorPoint> of(Unit unit) {
    return Optional.ofNullable(terminals.get(unit));
  }

  /** The energised network at its solved voltages, with all of its loads. */
  public NetworkModel model() {
    return new NetworkModel(
        live.buses.stream().map(this::describe).toList(),
        live.branches,
        network.openBranches().stream()
            .filter(branch -> y.hasBus(branch.from()) && y.hasBus(branch.to()))
            .toList());
  }

  /** Reactive limits would leave a slack bus's units where they are, so those are not named. */
  private List<String> overruns() {
    List<String> units =
        live.buses.stream()
            .filter(bus -> !reactiveLimits && !live.isSlack(bus))
            .flatMap(bus -> live.plantAt(bus.number()).units().stream())
            .filter(unit -> overrunPu(unit) > FAR_BEYOND_LIMIT_PU)
            .sorted(Comparator.comparingDouble(this::overrunPu).reversed())
            .map(
                unit ->
                    String.format(
                        Locale.ROOT,
                        "%s (%.0f Mvar, limit %.0f)",
                        unit.label(),
                        mvar(unit),
                        withinLimitsMvar(unit)))
            .toList();
    return units.isEmpty()
        ? List.of()
        : List.of(
            "With no reactive limits, these run far beyond theirs, and may show modes that the real grid lacks: "
                + Listing.of(units)
                + ". To keep the limits, pass --reactive-limits to init or flow.");
  }

  private double overrunPu(Unit unit) {
    return Math.abs(mvar(unit) - withinLimitsMvar(unit)) / unit.nameplate().baseMva();
  }

  private double withinLimitsMvar(Unit unit) {
    return Math.max(unit.limits().qMinMvar(), Math.min(unit.limits().qMaxMvar(), mvar(unit)));
  }

  private double mvar(Unit unit) {
    return of(unit).orElseThrow().qMvar();
  }

  private void divideAmongUnits(Bus bus) {
    BusGeneration plant = live.plantAt(bus.number());
    if (plant.units().isEmpty()) {
      return;
    }
    PhasorPoint whole = at(bus.number()).orElseThrow();
    boolean limited = reactiveLimits && bus.kind() == Bus.Kind.GENERATOR && !live.isSlack(bus);
    double[] p = plant.dividedMw(whole.pMw());
    double[] q =
        limited ? plant.dividedWithinLimits(whole.qMvar()) : plant.dividedMvar(whole.qMvar());
    for (int i = 0; i < p.length; i++) {
      terminals.put(plant.units().get(i), new PhasorPoint(whole.v(), whole.angleDeg(), p[i], q[i]));
    }
  }

  private NetworkModel.Bus describe(Bus bus) {
    int i = y.indexOf(bus.number());
    return describe(bus, solved.v(i), Math.toDegrees(solved.angleRad(i)), network.baseMva(), live);
  }

  static NetworkModel.Bus describe(
      Bus bus, double v, double angleDeg, double baseMva, EnergisedIslands live) {
    return new NetworkModel.Bus(
        bus.number(),
        bus.name(),
        bus.baseKv(),
        v,
        angleDeg,
        bus.demand().mw().at(v),
        bus.demand().mvar().at(v),
        bus.shuntMw() / baseMva,
        bus.shuntMvar() / baseMva,
        live.referenceOf(bus).number() == bus.number(),
        bus.demand().sharesAt(v),
        null);
  }
}
