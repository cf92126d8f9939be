package io.gridcert.offline.study;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.catalog.DeviceKind;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.device.Device;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.file.GridFile;
import io.gridcert.offline.certify.Certifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/**
 * Rings of three to five buses in turned ports, with machines, grid-following plant and heavy
 * loads. A proof does not depend on the dispatch, so each kind of plant is certified only once.
 */
final class RandomMarginGrids {
  private static final String ROUND_ROTOR =
      "model: round-rotor-generator, parameters: {Td0: 6.5, Td0pp: 0.05, Tq0: 1, Tq0pp: 0.08, H: 4,"
          + " xd: 1.9, xq: 1.8, xdp: 0.28, xqp: 0.5, xdpp: 0.2, xl: 0.12},";

  private static final List<String> MACHINES =
      List.of(
          ROUND_ROTOR
              + " exciter: {type: ESST4B, TR: 0, KPR: 4, KIR: 4, VRMAX: 1, VRMIN: -1, TA: 0, KPM: 1, KIM: 0,"
              + " VMMAX: 1, VMMIN: -1, KG: 0, KP: 6.9, KI: 0, VBMAX: 9, KC: 0.08, XL: 0, THETAP: 0}",
          ROUND_ROTOR
              + " exciter: {type: SEXS, TATB: 1, TB: 1, K: 200, TE: 0.02, EMIN: -6, EMAX: 7}",
          "model: generator, parameters: {H: 5, D: 0.001, Td0: 6, xd: 1.6, xq: 1.35, xdp: 0.3, KA: 250, TA: 0.02}");

  /**
   * A controller with slack in its index lends more than its margin. Behind a large impedance this
   * one lends little else, and its margin is pinned near the least, so the proof has none to spare.
   */
  private static final String SOFT_INVERTER =
      "model: droop-inverter, index: {sigma: -3, rho: 0},"
          + " parameters: {tau1: 0.3, tau2: 2, d1: 0.8, d2: 0.8}";

  private static final String FOLLOWER =
      "model: grid-following-inverter,"
          + " converter: {type: REGCA1, Lvplsw: 0, Tg: 0.02, Rrpwr: 10, Brkpt: 0.7, Zerox: 0.4, Lvpl1: 1.22,"
          + " Volim: 1.3, Lvpnt1: 0.7, Lvpnt0: 0.4, Iolim: -1.3, Tfltr: 0.02, Khv: 0, Iqrmax: 99, Iqrmin: -99},"
          + " electricalControl: {type: REECB1, PFFLAG: 0, VFLAG: 1, QFLAG: 0, PQFLAG: 0, Vdip: -99, Vup: 99,"
          + " Trv: 0.02, dbd1: 0, dbd2: 0, Kqv: 2, Iqh1: 1.1, Iql1: -1.1, Vref0: 0, Tp: 0.05, QMax: 0.8,"
          + " QMin: -0.8, VMAX: 1.2, VMIN: 0.8, Kqp: 0, Kqi: 0, Kvp: 0, Kvi: 0, Tiq: 0.02, dPmax: 99,"
          + " dPmin: -99, PMAX: 1.1, PMIN: 0, Imax: 1.4, Tpord: 0.02}";

  private static final String BOXES =
      "ratingMva: 100, envelope: {v: [0.97, 1.05], pMw: [40, 95], qMvar: [-10, 45]},"
          + " domain: {v: [0.93, 1.08], pMw: [25, 105], qMvar: [-25, 60]}";

  private static final String CONSTANT_POWER = "{zP: 0, iP: 0, pP: 1, zQ: 0, iQ: 0, pQ: 1}";
  private static final String MIXED = "{zP: 0.1, iP: 0.3, pP: 0.6, zQ: 0.5, iQ: 0, pQ: 0.5}";

  private final Certifier certifier = new Certifier();
  private final Map<ModelSpec, Certificate> proofs = new HashMap<>();
  private final Path folder;

  RandomMarginGrids(Path folder) {
    this.folder = folder;
  }

  Bundle certified(Random random) throws IOException {
    int ring = random.nextInt(3, 6);
    boolean tight = random.nextInt(3) == 0;
    List<String> formers =
        tight
            ? List.of(
                SOFT_INVERTER
                    + String.format(Locale.ROOT, ", margin: %.2f", random.nextDouble(0.8, 1.1)))
            : MACHINES;
    int forming = random.nextInt(2, 6);
    int plants = forming + (tight ? 0 : random.nextInt(4));
    double reach = random.nextDouble(0.01, 0.12);
    List<String> devices = new ArrayList<>();
    var buses = new StringBuilder();
    var units = new StringBuilder();
    var branches = new StringBuilder();
    double[] loadMw = new double[ring];
    for (int i = 0; i < plants; i++) {
      boolean forms = i < forming;
      int bus = 10 + i;
      int at = random.nextInt(ring);
      double pMw = random.nextDouble(60, 85);
      loadMw[random.nextBoolean() ? at : random.nextInt(ring)] += pMw;
      buses.append(row("%d %d 0 0 0 0 1 1 0 20", bus, i == 0 ? 3 : forms ? 2 : 1));
      units.append(row("%d %f 15 99 -99 1.01 100 1", bus, pMw));
      // At the end of a long line, a fast exciter takes away the swing's damping.
      double x = !tight && i == 1 ? random.nextDouble(0.2, 0.6) : random.nextDouble(0.02, 0.08);
      branches.append(row("%d %d 0.002 %f 0 0 0 0 0 0 1", bus, at + 1, x));
      devices.add(
          "{id: P%d, bus: %d, %s, %s}"
              .formatted(
                  i, bus, BOXES, forms ? formers.get(random.nextInt(formers.size())) : FOLLOWER));
    }
    for (int i = 0; i < ring; i++) {
      double x = reach * random.nextDouble(0.5, 1.5);
      double loadMvar = loadMw[i] * random.nextDouble(0.05, 0.25);
      buses.append(row("%d 1 %f %f 0 0 1 1 0 230", i + 1, loadMw[i], loadMvar));
      branches.append(row("%d %d %f %f 0.02 0 0 0 0 0 1", i + 1, (i + 1) % ring + 1, x / 10, x));
      if (loadMw[i] > 0 && random.nextInt(4) == 0) {
        devices.add(
            "{id: L%d, bus: %d, model: zip-load, ratingMva: %d, parameters: %s}"
                .formatted(i + 1, i + 1, Math.round(loadMw[i]), CONSTANT_POWER));
      }
    }
    Files.writeString(
        folder.resolve("ring.m"),
        "function mpc = ring\nmpc.baseMVA = 100;\nmpc.bus = [\n%s];\nmpc.gen = [\n%s];\nmpc.branch = [\n%s];\n"
            .formatted(buses, units, branches));
    Grid grid =
        GridFile.parse(
            "network: ring.m\nportAngleDeg: 45\nunnamedLoads: %s\ndevices:\n  - %s\n"
                .formatted(
                    random.nextInt(4) == 0 ? MIXED : CONSTANT_POWER,
                    String.join("\n  - ", devices)),
            folder.resolve("grid.yaml"));
    return certifier.bundle(grid.facts(), grid.devices().stream().map(this::certificate).toList());
  }

  private Certificate certificate(Device device) {
    if (device.kind() == DeviceKind.LOAD) {
      return certifier.certify(device);
    }
    Certificate ofItsKind =
        proofs.computeIfAbsent(
            device.model(), model -> certifier.certify(device.toBuilder().dispatch(null).build()));
    return Certificate.of(device, ofItsKind.recipe(), ofItsKind.proof(), List.of());
  }

  private static String row(String format, Object... values) {
    return String.format(Locale.ROOT, format, values) + ";\n";
  }
}
