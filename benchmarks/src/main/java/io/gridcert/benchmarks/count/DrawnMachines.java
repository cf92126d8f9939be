package io.gridcert.benchmarks.count;

import io.gridcert.grid.file.Grid;
import io.gridcert.grid.file.GridFile;
import io.gridcert.grid.file.NetworkFile;
import io.gridcert.grid.flow.Solution;
import io.gridcert.grid.network.Network;
import io.gridcert.grid.network.Unit;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A grid for a network that has no dynamic data. Each generating bus gets a round-rotor machine, an
 * exciter and a governor, with seeded parameters within 15% of typical ones.
 */
final class DrawnMachines {
  private static final double SPREAD = 0.15;
  private static final String MACHINE =
      "Td0 7, Td0pp 0.035, Tq0 0.6, Tq0pp 0.06, H 4.5, D 0, xd 1.9, xq 1.6, xdp 0.33, xqp 0.55, xdpp 0.23, xl 0.14, S10 0.08, S12 0.35";
  private static final String SEXS = "TATB 0.2, TB 10, K 80, TE 0.05";
  private static final String EXST1 = "TR 0.02, TC 1, TB 2, KA 200, TA 0.02, KF 0, TF 1";
  private static final String TGOV1 = "R 0.05, T1 0.5, T2 2, T3 7, Dt 0";

  private DrawnMachines() {}

  static Grid on(Path networkFile) {
    Network network = NetworkFile.read(networkFile);
    Solution flow = NetworkFile.solve(networkFile, network, false);
    Map<Integer, Double> mvaByBus = new TreeMap<>();
    for (Unit unit : flow.network().units()) {
      flow.of(unit)
          .ifPresent(
              at -> mvaByBus.merge(unit.bus(), Math.hypot(at.pMw(), at.qMvar()), Double::sum));
    }
    var random = new Random(1);
    var text =
        new StringBuilder(
                "network: '" + String.valueOf(networkFile.getFileName()).replace("'", "''") + "'\n")
            .append("unnamedLoads: {zP: 0, iP: 1, pP: 0, zQ: 1, iQ: 0, pQ: 0}\ndevices:\n");
    mvaByBus.forEach((bus, mva) -> text.append(device(bus, Math.round(1.25 * mva + 20), random)));
    return GridFile.parse(text.toString(), networkFile.resolveSibling("drawn.yaml"));
  }

  private static String device(int bus, long ratingMva, Random random) {
    return ("  - {id: G%s, bus: %s, model: round-rotor-generator, ratingMva: %s, baseMva: %s,"
            + " parameters: {%s}, exciter: {type: %s}, governor: {type: TGOV1, %s}}\n")
        .formatted(
            bus,
            bus,
            ratingMva,
            ratingMva,
            drawn(MACHINE, random),
            random.nextBoolean()
                ? "SEXS, " + drawn(SEXS, random)
                : "EXST1, " + drawn(EXST1, random),
            drawn(TGOV1, random));
  }

  private static String drawn(String typical, Random random) {
    return Arrays.stream(typical.split(", "))
        .map(pair -> pair.split(" ", 2))
        .map(
            pair ->
                pair[0]
                    + ": "
                    + Double.parseDouble(pair[1]) * random.nextDouble(1 - SPREAD, 1 + SPREAD))
        .collect(Collectors.joining(", "));
  }
}
