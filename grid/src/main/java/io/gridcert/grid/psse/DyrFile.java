package io.gridcert.grid.psse;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.Printable;
import io.gridcert.core.text.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Reads a PSS/E DYR file: records of a bus, a model, an ID and values, each ended by a slash. */
public final class DyrFile {
  private static final int MOST_FIELDS = 10_000;

  /** An ID of blanks alone still takes its place among the values. */
  private static final Pattern BLANK_ID = Pattern.compile("(?<=^|[\\s,])'\\s*'(?=[\\s,/]|$)");

  /** Governors whose first two values may name a second machine, which gets a record too. */
  private static final Set<String> CROSS_COMPOUND = Set.of("IEEEG1", "WSIEG1", "CRCMGV");

  private DyrFile() {}

  public static List<DyrRecord> read(TextFile file) {
    List<DyrRecord> records = new ArrayList<>();
    List<String> open = new ArrayList<>();
    long start = 0;
    while (file.advance()) {
      RecordFields line =
          placed(
              file,
              file.line(),
              () -> RecordFields.of(BLANK_ID.matcher(file.text()).replaceAll("0")));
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
        String secondBus = fields.text(DyrFields.FIRST_VALUE, "0");
        if (CROSS_COMPOUND.contains(record.model()) && !secondBus.matches("[0.]+")) {
          String secondId = fields.text(DyrFields.FIRST_VALUE + 1, "1");
          records.add(
              new DyrRecord(
                  secondBus,
                  record.model(),
                  secondId,
                  Map.of(),
                  first,
                  "it drives this unit by a second shaft, which is not modelled"));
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
    return DyrFields.record(fields, line);
  }

  private static <T> T placed(TextFile file, long line, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw file.error(line, String.valueOf(e.getMessage()));
    }
  }
}
