package io.gridcert.grid.psse;

import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.core.complex.Complex;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.Require;
import io.gridcert.grid.network.Bus;
import io.gridcert.grid.network.Demand;
import io.gridcert.grid.network.NetworkBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A transformer of two or three windings, in per unit on the system's base.
 *
 * @param impedances between windings 1 and 2, then 2 and 3, then 3 and 1
 * @param magnetising the admittance at the first winding's bus
 * @param status 0 out, 1 in; 2, 3 and 4 switch out only winding 2, 3 and 1
 */
record RawTransformer(
    List<TransformerWinding> windings,
    List<Complex> impedances,
    Complex magnetising,
    int status,
    double starV,
    double starAngleDeg,
    String circuit) {

  private static final double WATTS_PER_MW = 1e6;

  /** A star leg is a difference of impedances, so its zero comes with rounding. */
  private static final double ROUNDING = 1e-9;

  /** The numbers of its two or three buses. */
  static int[] buses(RecordFields first) {
    return first.whole(2, "K", 0) == 0
        ? new int[] {first.bus(0, "I"), first.bus(1, "J")}
        : new int[] {first.bus(0, "I"), first.bus(1, "J"), first.bus(2, "K")};
  }

  static RawTransformer read(
      RecordFields first, RawRecords sections, RawHeader header, NetworkBuilder network) {
    List<Bus> buses = Arrays.stream(buses(first)).mapToObj(network::bus).toList();
    int cw = first.code(4, "CW", 1, 3);
    int cz = first.code(5, "CZ", 1, 3);
    boolean fromTest = first.code(6, "CM", 1, 2) == 2;
    var given = new Complex(first.number(7, "MAG1", 0), first.number(8, "MAG2", 0));
    int status = first.code(11, "STAT", 0, buses.size() == 3 ? 4 : 1);
    RecordFields second = sections.next();
    List<Complex> impedances =
        IntStream.range(0, buses.size() == 3 ? 3 : 1)
            .mapToObj(pair -> impedance(second, 3 * pair, cz, header.baseMva()))
            .toList();
    double ownBase = second.number(2, "SBASE1-2", header.baseMva());
    double starV = second.number(9, "VMSTAR", 1);
    double starAngleDeg = second.number(10, "ANSTAR", 0);
    List<TransformerWinding> windings = new ArrayList<>();
    for (Bus bus : buses) {
      windings.add(TransformerWinding.read(sections.nextOrEmpty(), bus, cw, header.revision()));
    }
    Complex magnetising =
        fromTest ? magnetising(given, ownBase, windings.get(0), header.baseMva()) : given;
    return new RawTransformer(
        windings, impedances, magnetising, status, starV, starAngleDeg, first.text(3, "1"));
  }

  /** R and X on the system's base (CZ 1) or on their own (2), or the load loss in W and |Z| (3). */
  private static Complex impedance(RecordFields line, int at, int cz, double baseMva) {
    var given = new Complex(line.number(at, "R", 0), line.number(at + 1, "X"));
    if (cz == 1) {
      return given;
    }
    double ownBase = line.number(at + 2, "SBASE", baseMva);
    Require.positive("the winding's SBASE", ownBase);
    Complex own = cz == 2 ? given : fromLoss(given.re() / WATTS_PER_MW / ownBase, given.im());
    return own.times(baseMva / ownBase);
  }

  /** From the no-load loss in W and the exciting current, on SBASE1-2 and at NOMV1 (CM 2). */
  private static Complex magnetising(
      Complex test, double ownBase, TransformerWinding first, double baseMva) {
    Require.positive("SBASE1-2", ownBase);
    Complex own = fromLoss(test.re() / WATTS_PER_MW / ownBase, test.im());
    return new Complex(own.re(), -Math.abs(own.im()))
        .times(ownBase / baseMva / (first.nominal() * first.nominal()));
  }

  /** Files often give a loss and leave the magnitude at 0. */
  private static Complex fromLoss(double real, double magnitude) {
    if (magnitude != 0 && Math.abs(magnitude) < real) {
      throw new InputException(
          "a loss in watts exceeds the per-unit magnitude beside it; check CZ and CM");
    }
    return new Complex(
        real, Math.signum(magnitude) * Math.sqrt(Math.max(0, magnitude * magnitude - real * real)));
  }

  void addTo(NetworkBuilder network, ImpedanceCorrections corrections) {
    if (hasOpenNegative()) {
      network.addUnmodelled(
          "transformer " + windings.get(0).bus() + "-" + windings.get(1).bus(), false);
    }
    if (status != 0) {
      addClosed(network, corrections);
    } else if (windings.size() == 2) {
      addOpen(0, windings.get(1), network, corrections);
    } else {
      addOpenDelta(network, corrections);
    }
  }

  private void addClosed(NetworkBuilder network, ImpedanceCorrections corrections) {
    if (windings.size() == 2) {
      join(0, corrected(impedances.get(0), 0, corrections), windings.get(1), network);
      return;
    }
    List<Integer> closed = IntStream.range(0, 3).filter(this::isClosed).boxed().toList();
    // A leg of no impedance makes its own bus the star point.
    int hub = closed.stream().filter(i -> leg(i).magnitude() == 0).findFirst().orElse(-1);
    TransformerWinding centre =
        hub >= 0 ? windings.get(hub) : TransformerWinding.plain(addStar(network));
    for (int i : closed) {
      if (i != hub) {
        join(i, corrected(leg(i), i, corrections), centre, network);
      }
    }
    IntStream.range(0, 3)
        .filter(i -> !isClosed(i))
        .forEach(i -> addOpen(i, centre, network, corrections));
    if (hub == 0) {
      double baseMva = network.baseMva();
      network.replaceBus(
          network
              .bus(centre.bus())
              .plusShunt(magnetising.re() * baseMva, magnetising.im() * baseMva));
    }
  }

  private void addOpen(
      int winding,
      TransformerWinding other,
      NetworkBuilder network,
      ImpedanceCorrections corrections) {
    if (corrections.has(windings.get(winding).table())) {
      Complex impedance = windings.size() == 2 ? impedances.get(0) : leg(winding);
      network.addOpenBranch(
          branch(winding, corrected(impedance, winding, corrections), other, winding == 0));
    }
  }

  /**
   * A star point would take a bus number from those in service, so an open transformer is kept as
   * its equivalent delta: Z12 = (Z1·Z2 + Z2·Z3 + Z3·Z1)/Z3, and so on round.
   */
  private void addOpenDelta(NetworkBuilder network, ImpedanceCorrections corrections) {
    if (!windings.stream().allMatch(winding -> corrections.has(winding.table()))) {
      return;
    }
    List<Complex> z =
        IntStream.range(0, 3).mapToObj(i -> corrected(leg(i), i, corrections)).toList();
    Complex products = z.get(0).times(z.get(1).plus(z.get(2))).plus(z.get(1).times(z.get(2)));
    boolean magnetised = true;
    for (int opposite = 2; opposite >= 0; opposite--) {
      if (z.get(opposite).magnitude() != 0) {
        int from = opposite == 0 ? 1 : 0;
        TransformerWinding to = windings.get(opposite == 2 ? 1 : 2);
        network.addOpenBranch(
            branch(from, products.over(z.get(opposite)), to, magnetised && from == 0));
        magnetised = false;
      }
    }
  }

  private boolean isClosed(int winding) {
    return status != 0 && status != (winding == 0 ? 4 : winding + 1);
  }

  /** Whether closing it would bring a negative resistance or conductance into the network. */
  private boolean hasOpenNegative() {
    return (!isClosed(0) && magnetising.re() < 0)
        || IntStream.range(0, impedances.size())
            .filter(i -> !isClosed(i))
            .anyMatch(i -> (windings.size() == 2 ? impedances.get(0) : leg(i)).re() < 0);
  }

  private void join(
      int winding, Complex impedance, TransformerWinding other, NetworkBuilder network) {
    network.addBranch(branch(winding, impedance, other, winding == 0), true);
  }

  private Branch branch(
      int winding, Complex impedance, TransformerWinding other, boolean magnetised) {
    return windings
        .get(winding)
        .through(impedance, other, magnetised ? magnetising : Complex.ZERO)
        .withCircuit(circuit);
  }

  private Complex corrected(Complex impedance, int winding, ImpedanceCorrections corrections) {
    return impedance.times(
        corrections.factor(windings.get(winding).table(), windings.get(winding).position()));
  }

  /** Z1 = (Z12 + Z31 − Z23)/2, and so on round. */
  private Complex leg(int i) {
    Complex own = impedances.get(i).plus(impedances.get((i + 2) % 3));
    Complex leg = own.minus(impedances.get((i + 1) % 3)).times(0.5);
    double noise = ROUNDING * own.magnitude();
    return new Complex(
        Math.abs(leg.re()) < noise ? 0 : leg.re(), Math.abs(leg.im()) < noise ? 0 : leg.im());
  }

  /**
   * Many writers leave the star point at a flat start, so it then starts from the first winding.
   */
  private int addStar(NetworkBuilder network) {
    TransformerWinding first = windings.get(0);
    Bus near = network.bus(first.bus());
    boolean stored = starV != 1 || starAngleDeg != 0;
    String name =
        Bus.STAR_NAME + first.bus() + "-" + windings.get(1).bus() + "-" + windings.get(2).bus();
    int number = network.unusedBusNumber();
    network.addBus(
        new Bus(
            number,
            name,
            0,
            Bus.Kind.STAR,
            stored ? starV : near.v() / first.ratio(),
            stored ? starAngleDeg : near.angleDeg() - first.shiftDeg(),
            Demand.NONE,
            0,
            0));
    return number;
  }
}
