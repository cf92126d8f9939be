package io.gridcert.grid.file;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.NettedPlant;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.complex.Complex;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.core.model.ZipLoad.Shares;
import io.gridcert.grid.flow.Solution;
import io.gridcert.grid.network.Unit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Takes what netted plant injects in a power flow off its buses' loads. A unit then follows the
 * voltage as the loads do, as after PSS/E's GNET and CONL. A DC terminal keeps its power.
 */
@Internal
public final class NettedInjections {
  /** Shares of nothing are not defined, so this much stays where a DC terminal meets its load. */
  private static final double LEAST_MW = 1e-6;

  private final NettedPlant netted;
  private final List<Unit> dcTerminals;

  /** {@code dcTerminals} are those among the units of the network that is solved. */
  NettedInjections(NettedPlant netted, List<Unit> dcTerminals) {
    this.netted = netted;
    this.dcTerminals = dcTerminals;
  }

  boolean includes(Unit unit) {
    return netted.hasUnit(unit.bus(), unit.id()) || isDcTerminal(unit);
  }

  boolean isDcTerminal(Unit unit) {
    return dcTerminals.contains(unit);
  }

  /** {@code shares} are those of the unnamed loads. */
  NetworkModel takenFrom(NetworkModel model, Solution flow, ZipLoad shares) {
    Map<Integer, Complex> all =
        sums(flow.network().units().stream().filter(this::includes).toList(), flow);
    Map<Integer, Complex> fixed = sums(dcTerminals, flow);
    return model.withBuses(
        model.buses().stream()
            .map(
                bus -> {
                  Complex given = all.get(bus.number());
                  return given == null
                      ? bus
                      : less(bus, given, fixed.getOrDefault(bus.number(), Complex.ZERO), shares);
                })
            .toList());
  }

  private static Map<Integer, Complex> sums(List<Unit> units, Solution flow) {
    Map<Integer, Complex> sums = new HashMap<>();
    for (Unit unit : units) {
      flow.of(unit)
          .ifPresent(
              at -> sums.merge(unit.bus(), new Complex(at.pMw(), at.qMvar()), Complex::plus));
    }
    return sums;
  }

  /** The bus less what netted plant gives it in MVA, of which DC terminals give {@code fixed}. */
  public static NetworkModel.Bus less(
      NetworkModel.Bus bus, Complex given, Complex fixed, ZipLoad shares) {
    double mw = left(bus.loadMw() - given.re(), fixed.re());
    double mvar = left(bus.loadMvar() - given.im(), fixed.im());
    NetworkModel.Bus net = bus.withLoad(mw, mvar, null);
    return fixed.magnitude() == 0
        ? net
        : net.withDynamicShares(
            new ZipLoad(
                mixed(shares.active(), mw, fixed.re()),
                mixed(shares.reactive(), mvar, fixed.im())));
  }

  private static double left(double net, double fixed) {
    return fixed != 0 && Math.abs(net) < LEAST_MW ? LEAST_MW : net;
  }

  /** The net load is the rest, with its own shares, less the fixed injection at constant power. */
  private static Shares mixed(Shares own, double net, double fixed) {
    double rest = fixed == 0 ? 1 : (net + fixed) / net;
    return new Shares(own.z() * rest, own.i() * rest, own.p() * rest + 1 - rest);
  }
}
