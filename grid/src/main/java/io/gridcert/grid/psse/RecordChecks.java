package io.gridcert.grid.psse;

import io.gridcert.grid.network.NetworkBuilder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Notes what is doubtful in a RAW record and does not stop it from being read. */
final class RecordChecks {
  private final RawRecords records;
  private final NetworkBuilder network;
  private final Map<String, Long> firstLines = new HashMap<>();

  RecordChecks(RawRecords records, NetworkBuilder network) {
    this.records = records;
    this.network = network;
  }

  /** Whether to read this equipment, which is not so if it is out of service at an unknown bus. */
  boolean admits(String kind, String id, boolean inService, int... buses) {
    String label =
        kind
            + " "
            + id
            + (buses.length == 1 ? " at bus " : " between buses ")
            + Arrays.stream(buses)
                .sorted()
                .mapToObj(String::valueOf)
                .collect(Collectors.joining(" and "));
    Long earlier = firstLines.putIfAbsent(label.toUpperCase(Locale.ROOT), records.line());
    if (earlier != null) {
      network.note(
          "Repeated records, which all count here, though PSS/E may keep only the last",
          "%s (lines %s and %s)".formatted(label, earlier, records.line()));
    }
    return !network.passesOver(label, inService, buses);
  }

  /** A field too many, as from a decimal comma, shifts all those after it. */
  void noteExcess(String kind, RecordFields line, int most) {
    if (line.count() > most) {
      network.note(
          "Records with too many fields, whose values may have shifted",
          "the %s of line %s (field %s is past its last)"
              .formatted(kind, records.line(), most + 1));
    }
  }
}
