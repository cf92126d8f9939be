package io.gridcert.grid.psse;

import io.gridcert.core.catalog.Catalog;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.Printable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Names a DYR record's values, by the layout that its model declares. */
final class DyrFields {
  static final int FIRST_VALUE = 3;

  /** A user model's record gives its name and six counts before its values. */
  private static final int USER_MODEL_HEAD = 7;

  private static final Map<String, List<List<String>>> LAYOUTS =
      Catalog.dyrLayouts()
          .collect(
              Collectors.groupingBy(
                  DyrLayout::model, Collectors.mapping(DyrLayout::fields, Collectors.toList())));

  /**
   * Release 0.1.0 stopped at a fault in these, and passed over all other models. So a file with a
   * faulty record of another model must still be read.
   */
  private static final Set<String> FAULT_STOPS_THE_FILE =
      Set.of(
          "GENROU", "GENROE", "GENSAL", "GENSAE", "GENCLS", "SEXS", "EXST1", "IEEET1", "IEEEX1",
          "EXDC2", "TGOV1");

  private DyrFields() {}

  static DyrRecord record(RecordFields fields, long line) {
    String written = fields.text(1, "").toUpperCase(Locale.ROOT);
    boolean userModel = written.equals("USRMDL") && fields.values().size() > FIRST_VALUE;
    String model =
        standardName(userModel ? fields.text(FIRST_VALUE, "").toUpperCase(Locale.ROOT) : written);
    int first = FIRST_VALUE + (userModel ? USER_MODEL_HEAD : 0);
    Map<String, Double> values = Map.of();
    String fault = null;
    try {
      requireOneRecord(fields, userModel ? FIRST_VALUE + 1 : 2);
    } catch (InputException e) {
      throw e.at("in the " + Printable.of(written) + " record");
    }
    try {
      values = values(model, fields, first);
    } catch (InputException e) {
      if (FAULT_STOPS_THE_FILE.contains(written)) {
        throw e.at("in the " + model + " record");
      }
      fault = e.getMessage();
    }
    return new DyrRecord(fields.text(0, ""), model, fields.text(2, ""), values, line, fault);
  }

  /** Before PSS/E built them in, the WECC models were user models with a U in their names. */
  private static String standardName(String name) {
    String standard = name.replaceFirst("U1$", "1").replace("REPCTA1", "REPCA1");
    return LAYOUTS.containsKey(standard) ? standard : name;
  }

  /** Without its slash, a record that gridcert passes over would swallow one that it needs. */
  private static void requireOneRecord(RecordFields fields, int from) {
    for (int i = from; i < fields.values().size(); i++) {
      String value = fields.values().get(i);
      boolean afterBus = fields.values().get(i - 1).matches("\\d+") && i > FIRST_VALUE;
      String name = value.toUpperCase(Locale.ROOT);
      if (FAULT_STOPS_THE_FILE.contains(name) || (afterBus && LAYOUTS.containsKey(name))) {
        throw new InputException("it runs into a " + value + " record; end it with '/'");
      }
    }
  }

  private static Map<String, Double> values(String model, RecordFields fields, int first) {
    List<List<String>> layouts = LAYOUTS.get(model);
    if (layouts == null) {
      return Map.of();
    }
    fields.whole(0, "the bus");
    int count = Math.max(0, fields.values().size() - first);
    List<String> names =
        layouts.stream()
            .filter(layout -> layout.size() == count)
            .findFirst()
            .orElse(layouts.get(0));
    if (count != names.size()) {
      throw new InputException(
          "it has %s values after the ID, but needs %s: %s"
              .formatted(count, names.size(), String.join(" ", names)));
    }
    Map<String, Double> values = new LinkedHashMap<>();
    for (int i = 0; i < count; i++) {
      if (!names.get(i).endsWith("ID")) {
        values.put(names.get(i), fields.number(first + i, names.get(i)));
      }
    }
    values.remove("Switch");
    return values;
  }
}
