package io.gridcert.grid.psse;

import io.gridcert.core.catalog.Catalog;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.Printable;
import io.gridcert.core.text.TextFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Reads a PSS/E DYR file: records of a bus, a model, an ID and values, each ended by a slash. */
public final class DyrFile {
  private static final int FIRST_VALUE = 3;
  private static final int MOST_FIELDS = 10_000;

  /** Each known model's values in their order. */
  private static final Map<String, List<String>> LAYOUTS =
      Catalog.dyrLayouts()
          .collect(Collectors.toMap(DyrLayout::model, DyrLayout::fields, (first, same) -> first));

  /** Governors whose first two values may name a second machine, which gets a record too. */
  private static final Set<String> CROSS_COMPOUND = Set.of("IEEEG1", "WSIEG1", "CRCMGV");

  private DyrFile() {}

  public static List<DyrRecord> read(TextFile file) {
    List<DyrRecord> records = new ArrayList<>();
    List<String> open = new ArrayList<>();
    long start = 0;
    while (file.advance()) {
      RecordFields line = placed(file, file.line(), () -> RecordFields.of(file.text()));
      start = open.isEmpty() ? file.line() : start;
      line.values().stream().filter(value -> !value.isEmpty()).forEach(open::add);
      if (open.size() > MOST_FIELDS) {
        break;
      }
      if (line.slash() && !open.isEmpty()) {
        long first = start;
        var fields = new RecordFields(List.copyOf(open), true);
        DyrRecord record = placed(file, first, () -> record(fields, first));
        records.add(record);
        String secondBus = fields.text(FIRST_VALUE, "0");
        if (CROSS_COMPOUND.contains(record.model()) && !secondBus.matches("[0.]+")) {
          String secondId = fields.text(FIRST_VALUE + 1, "1");
          records.add(new DyrRecord(secondBus, record.model(), secondId, Map.of(), first));
        }
        open.clear();
      }
    }
    if (!open.isEmpty()) {
      String model = open.size() > 1 ? Printable.quoted(open.get(1)) + " " : "";
      throw file.error(
          start,
          "the " + model + "record that starts here has no closing '/'; is the file cut short?");
    }
    if (records.isEmpty()) {
      throw file.error("there is no record; is this the right file?");
    }
    return records;
  }

  private static DyrRecord record(RecordFields fields, long line) {
    if (fields.values().size() < 2 || !Character.isLetter(fields.text(1, "").charAt(0))) {
      throw new InputException(
          "a record needs a bus and then a model's name; look for a stray '/' above");
    }
    String model = fields.text(1, "").toUpperCase(Locale.ROOT);
    try {
      requireOneRecord(fields);
      return new DyrRecord(
          fields.text(0, ""), model, fields.text(2, ""), values(model, fields), line);
    } catch (InputException e) {
      throw e.at("in the " + Printable.of(model) + " record");
    }
  }

  /** Without its slash, a record that gridcert passes over would swallow one that it needs. */
  private static void requireOneRecord(RecordFields fields) {
    for (String value : fields.values().subList(2, fields.values().size())) {
      if (LAYOUTS.containsKey(value.toUpperCase(Locale.ROOT))) {
        throw new InputException("it runs into a " + value + " record; end it with '/'");
      }
    }
  }

  private static Map<String, Double> values(String model, RecordFields fields) {
    Map<String, Double> values = new LinkedHashMap<>();
    List<String> names = LAYOUTS.get(model);
    if (names != null) {
      fields.whole(0, "the bus");
      int count = Math.max(0, fields.values().size() - FIRST_VALUE);
      if (count != names.size()) {
        throw new InputException(
            "it has %s values after the ID, but needs %s: %s"
                .formatted(count, names.size(), String.join(" ", names)));
      }
      for (int i = 0; i < count; i++) {
        values.put(names.get(i), fields.number(FIRST_VALUE + i, names.get(i)));
      }
      values.remove("Switch");
    }
    return values;
  }

  private static <T> T placed(TextFile file, long line, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw file.error(line, String.valueOf(e.getMessage()));
    }
  }
}
