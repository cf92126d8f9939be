package io.gridcert.grid.draft;

import io.gridcert.grid.network.Unit;
import io.gridcert.grid.psse.DyrRecord;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns a DYR file's machine records into models. */
final class Machines {
  static final String PLACEHOLDER = "placeholder";
  private static final Set<String> READ = Set.of("GENROU", "GENROE", "GENSAL", "GENSAE", "GENCLS");
  private static final List<String> THIRD_ORDER = List.of("H", "D", "Td0", "xd", "xq", "xdp");

  /** A way to model a machine, with a sentence on what it loses; empty if it loses nothing. */
  record Choice(Block block, String loss) {}

  private Machines() {}

  static boolean isMachine(DyrRecord record) {
    return READ.contains(record.model());
  }

  /** The ways to model a record, the most faithful first. */
  static List<Choice> choices(DyrRecord record, Unit.Nameplate nameplate, double frequencyHz) {
    String model = record.model();
    Map<String, Double> values = new LinkedHashMap<>(record.values());
    // The file's damping is per unit of speed, and the model's is per rad/s.
    values.computeIfPresent("D", (name, d) -> d / (2 * Math.PI * frequencyHz));
    if (nameplate.sourceR() != 0) {
      values.put("ra", nameplate.sourceR());
    }
    if (model.equals("GENCLS")) {
      values.put("xdp", nameplate.sourceX());
      return List.of(new Choice(new Block("classical-generator", values, model, ""), ""));
    }
    Map<String, Double> few = new LinkedHashMap<>();
    THIRD_ORDER.forEach(name -> few.put(name, values.getOrDefault(name, 0.0)));
    var thirdOrder =
        new Choice(
            new Block("generator", few, model, ""),
            model
                + " is reduced to the third-order generator, with no damper windings or saturation.");
    if (model.startsWith("GENSA")) {
      return List.of(thirdOrder);
    }
    String loss =
        model.equals("GENROE") ? "GENROE's exponential saturation is taken as quadratic." : "";
    return List.of(
        new Choice(new Block("round-rotor-generator", values, model, ""), loss), thirdOrder);
  }

  /** A typical machine on its own rating, with no damping that the user did not give. */
  static Block placeholder() {
    return new Block(
            "generator", Map.of(), PLACEHOLDER, "Placeholders: replace them with the unit's own.")
        .with("H", 4)
        .with("D", 0)
        .with("Td0", 6)
        .with("xd", 1.8)
        .with("xq", 1.7)
        .with("xdp", 0.3);
  }
}
