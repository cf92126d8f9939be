package io.gridcert.offline.testing;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.catalog.ModelSpec.ControlSpec;
import io.gridcert.core.device.Box;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.DeviceBuilder;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.testing.Reference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Devices from the reference files, and random ones of every model. */
public final class Devices {
  /** The kinds that {@link #random} makes. */
  public static final List<String> KINDS =
      List.of(
          "generator",
          "excited",
          "droop",
          "vsg",
          "classical",
          "bare",
          "SEXS",
          "EXST1",
          "IEEET1",
          "IEEEX1",
          "EXDC2");

  private Devices() {}

  /** The 16 devices of the 39-bus case, with nothing pinned. */
  public static List<Device> ieee39() {
    List<Device> devices = new ArrayList<>();
    for (JsonNode entry : Reference.read("ieee39.json").get("devices")) {
      Map<String, Double> at = Reference.numbers(entry.get("dispatch"));
      devices.add(
          Device.builder(
                  entry.get("id").asText(),
                  Reference.model(entry),
                  entry.get("ratingMva").asDouble())
              .baseMva(100)
              .dispatch(
                  new PhasorPoint(at.get("v"), at.get("angleDeg"), at.get("pMw"), at.get("qMvar")))
              .build());
    }
    return devices;
  }

  /** A 100 MVA device, dispatched at 1.02 pu, 70 MW and 15 Mvar. */
  public static DeviceBuilder dispatched(ModelSpec model) {
    return Device.builder("G", model, 100).dispatch(new PhasorPoint(1.02, 0, 70, 15));
  }

  /** An entry of standard-machines.json. */
  public static ModelSpec standard(int entry) {
    return Reference.model(Reference.read("standard-machines.json").get(entry));
  }

  public static Map<String, Double> with(
      Map<String, Double> parameters, Map<String, Double> changes) {
    Map<String, Double> all = new HashMap<>(parameters);
    all.putAll(changes);
    return all;
  }

  public static Device random(String kind, Random r) {
    double rating = Math.rint(in(r, 20, 900));
    double p = kind.equals("vsg") ? in(r, 0.1, 0.5) : in(r, 0.25, 0.85);
    double q = kind.equals("vsg") ? in(r, -0.15, 0.05) : in(r, -0.05, 0.35);
    return Device.builder(kind, model(kind, r), rating)
        .dispatch(new PhasorPoint(in(r, 0.97, 1.05), 0, p * rating, q * rating))
        .build();
  }

  /** A random point, which lies on a face, an edge or a corner more often than not if so asked. */
  public static OperatingPoint pointIn(Box box, Random r, boolean favourFaces) {
    double[] at = new double[3];
    for (int i = 0; i < 3; i++) {
      at[i] = favourFaces && r.nextInt(3) == 0 ? r.nextInt(2) : r.nextDouble();
    }
    return box.at(at[0], at[1], at[2]);
  }

  private static ModelSpec model(String kind, Random r) {
    return switch (kind) {
      case "generator" -> ModelSpec.of("generator", thirdOrder(r));
      case "excited" ->
          ModelSpec.of(
              "generator",
              with(
                  thirdOrder(r),
                  Map.of(
                      "KA",
                      in(r, 10, 200),
                      "TA",
                      in(r, 0.02, 0.2),
                      "R",
                      0.05,
                      "TG",
                      in(r, 0.3, 2))));
      case "droop" ->
          ModelSpec.of(
              "droop-inverter",
              Map.of(
                  "tau1",
                  in(r, 0.05, 0.5),
                  "tau2",
                  in(r, 0.5, 10),
                  "d1",
                  in(r, 0.005, 0.1),
                  "d2",
                  in(r, 0.005, 0.1)));
      case "vsg" ->
          ModelSpec.of(
              "vsg-inverter",
              Map.of(
                  "H",
                  in(r, 2, 10),
                  "D",
                  in(r, 0.15, 0.6),
                  "KQ",
                  in(r, 0.005, 0.03),
                  "KI",
                  in(r, 0.2, 0.8),
                  "T",
                  in(r, 4, 9)));
      case "classical" ->
          new ModelSpec(
              "classical-generator",
              Map.of("H", in(r, 2, 9), "D", in(r, 0.004, 0.05), "xdp", in(r, 0.2, 0.4)),
              null,
              governor(r));
      default ->
          new ModelSpec("round-rotor-generator", roundRotor(r), exciter(kind, r), governor(r));
    };
  }

  private static Map<String, Double> thirdOrder(Random r) {
    double xd = in(r, 0.7, 2);
    return Map.of(
        "H",
        in(r, 2.5, 9),
        "D",
        r.nextInt(4) == 0 ? 0 : in(r, 0.005, 0.1),
        "Td0",
        in(r, 4, 9),
        "xd",
        xd,
        "xq",
        xd * in(r, 0.6, 0.98),
        "xdp",
        in(r, 0.15, 0.45),
        "KI",
        r.nextBoolean() ? 0 : in(r, 0.02, 0.5));
  }

  private static Map<String, Double> roundRotor(Random r) {
    double xd = in(r, 1.4, 2.2);
    double s10 = r.nextBoolean() ? 0 : in(r, 0.04, 0.15);
    return with(
        Map.of(
            "Td0",
            in(r, 4, 9),
            "Td0pp",
            in(r, 0.025, 0.06),
            "Tq0",
            in(r, 0.4, 1.5),
            "Tq0pp",
            in(r, 0.04, 0.1),
            "H",
            in(r, 2.5, 7),
            "S10",
            s10,
            "S12",
            s10 * in(r, 3, 5),
            "ra",
            in(r, 0, 0.004)),
        Map.of(
            "xd",
            xd,
            "xq",
            xd * in(r, 0.9, 0.98),
            "xdp",
            in(r, 0.27, 0.4),
            "xqp",
            in(r, 0.45, 0.8),
            "xdpp",
            in(r, 0.18, 0.26),
            "xl",
            in(r, 0.06, 0.16)));
  }

  private static ControlSpec exciter(String type, Random r) {
    Map<String, Double> rotating =
        with(
            Map.of(
                "TR",
                in(r, 0.01, 0.05),
                "KA",
                in(r, 20, 200),
                "TA",
                in(r, 0.02, 0.2),
                "KE",
                in(r, 0.5, 1),
                "TE",
                in(r, 0.3, 1),
                "KF",
                in(r, 0.03, 0.1),
                "TF",
                in(r, 0.6, 1.5)),
            Map.of(
                "E1",
                2.8,
                "SE1",
                in(r, 0.04, 0.1),
                "E2",
                3.7,
                "SE2",
                in(r, 0.25, 0.4),
                "VRMAX",
                in(r, 4, 8),
                "VRMIN",
                -4.0));
    return switch (type) {
      case "bare" -> null;
      case "SEXS" ->
          new ControlSpec(
              type,
              Map.of(
                  "TATB",
                  in(r, 0.1, 0.4),
                  "TB",
                  in(r, 5, 12),
                  "K",
                  in(r, 20, 200),
                  "TE",
                  in(r, 0.03, 0.2)));
      case "EXST1" ->
          new ControlSpec(
              type,
              Map.of(
                  "TR",
                  in(r, 0.01, 0.03),
                  "TC",
                  in(r, 0.8, 1.5),
                  "TB",
                  in(r, 4, 12),
                  "KA",
                  in(r, 50, 300),
                  "TA",
                  in(r, 0.01, 0.05),
                  "KF",
                  in(r, 0, 0.03),
                  "TF",
                  in(r, 0.8, 1.5)));
      case "IEEET1" -> new ControlSpec(type, rotating);
      default ->
          new ControlSpec(type, with(rotating, Map.of("TC", in(r, 0.5, 1), "TB", in(r, 1.1, 2))));
    };
  }

  private static ControlSpec governor(Random r) {
    Map<String, Double> steam =
        Map.of(
            "R",
            in(r, 0.04, 0.06),
            "T1",
            in(r, 0.3, 0.6),
            "T2",
            in(r, 1.5, 3),
            "T3",
            in(r, 6, 10),
            "VMAX",
            1.0,
            "VMIN",
            in(r, 0, 0.2));
    return r.nextInt(3) == 0 ? null : new ControlSpec("TGOV1", steam);
  }

  private static double in(Random random, double low, double high) {
    return low + (high - low) * random.nextDouble();
  }
}
