package io.gridcert.grid.psse;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.Printable;
import io.gridcert.core.text.TextFile;
import io.gridcert.grid.psse.RawxTable.RawxRow;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A RAWX file's tables as the records of RAW revision 36, so that one reader serves both. */
final class RawxRecords implements RawRecords {
  private static final String TWELVE_RATINGS = " -".repeat(12);
  private static final String WINDING =
      "windv# nomv# ang#" + TWELVE_RATINGS + " cod# - - - - - - - tab#";
  private static final String BRIDGE =
      "ip# nb# anmx# anmn# rc# xc# ebas# tr# tap# - - - - - - - - xcap#";
  private static final String CONVERTER =
      "ibus# type# mode# dcset# acset# aloss# bloss# minloss# - - - maxq# minq# vsreg#";
  private static final String CORRECTIONS = "impedance correction";

  /**
   * By section: the table, and then its fields in the order of each RAW line. A dash is a field
   * that is not used, and a digit is that value.
   */
  private static final Map<String, List<String>> LAYOUTS =
      Map.ofEntries(
          layout("bus", "bus", "ibus name baskv ide - - - vm va"),
          layout("load", "load", "ibus loadid stat - - pl ql ip iq yp yq - - - dgenp dgenq dgenm"),
          layout("fixed shunt", "fixshunt", "ibus shntid stat gl bl"),
          layout(
              "generator",
              "generator",
              "ibus machid pg qg qt qb vs ireg - mbase zr zx rt xt gtap stat rmpct"
                  + " -".repeat(11)
                  + " wmod wpf droopname"),
          layout(
              "branch",
              "acline",
              "ibus jbus ckt rpu xpu bpu -" + TWELVE_RATINGS + " gi bi gj bj stat bp 1"),
          layout("system switching device", "sysswd", "ibus jbus ckt xpu - stat"),
          layout(
              "transformer",
              "transformer",
              "ibus jbus kbus ckt cw cz cm mag1 mag2 - - stat",
              "r1_2 x1_2 sbase1_2 r2_3 x2_3 sbase2_3 r3_1 x3_1 sbase3_1 vmstar anstar",
              WINDING.replace('#', '1'),
              WINDING.replace('#', '2'),
              WINDING.replace('#', '3')),
          layout(
              "two-terminal DC line",
              "twotermdc",
              "name mdc rdc setvl vschd vcmod rcomp",
              BRIDGE.replace('#', 'r'),
              BRIDGE.replace('#', 'i')),
          layout(
              "VSC DC line",
              "vscdc",
              "name mdc rdc",
              CONVERTER.replace('#', '1'),
              CONVERTER.replace('#', '2')),
          layout(CORRECTIONS, "impcor", "itable tap refact imfact"),
          layout("multi-terminal DC line", "ntermdc", "name 0 0 0 mdc"),
          layout("FACTS device", "facts", "name ibus jbus mode"),
          layout("switched shunt", "swshunt", "ibus shntid modsw - stat - - - - - - binit"),
          layout("GNE device", "gne", "name model", "stat"),
          layout("induction machine", "indmach", "ibus imid stat"));

  /** These hold settings, labels, or the detail of equipment that another table names. */
  private static final Set<String> PASSED_OVER =
      Set.of(
          ("caseid general gauss newton adjust tysl solver rating swdratnam swdratset voltagedroop area ntermdcconv ntermdcbus ntermdclink"
                  + " msline zone iatrans iatransfer owner loadtype interface itfelmt sub subnode subswd subterm")
              .split(" ", -1));

  private final TextFile file;
  private final Map<String, RawxTable> tables;
  private final Deque<RecordFields> rest = new ArrayDeque<>();
  private long line = 1;

  RawxRecords(TextFile file) {
    this.file = file;
    tables = RawxTable.readAll(file);
    RawxTable buses = tables.get("bus");
    if (buses == null || buses.rows.isEmpty()) {
      throw error(
          1,
          "this RAWX file has no buses; save the whole case, with its table \"bus\" under \"network\"");
    }
  }

  /** Fields are found by name, so the file's own revision does not matter. */
  RawHeader header() {
    RawxTable table = tables.get("caseid");
    RecordFields first =
        table == null || table.rows.isEmpty()
            ? RecordFields.NONE
            : fields(table, table.rows.get(0), "ic sbase - - - basfrq");
    return placed("case identification", () -> RawHeader.of(first, RawHeader.NEWEST));
  }

  List<String> unknownTables() {
    return tables.entrySet().stream()
        .filter(table -> !table.getValue().rows.isEmpty())
        .map(Map.Entry::getKey)
        .filter(
            name ->
                !PASSED_OVER.contains(name)
                    && LAYOUTS.values().stream().noneMatch(layout -> layout.get(0).equals(name)))
        .map(Printable::quoted)
        .toList();
  }

  @Override
  public void read(String section, Consumer<RecordFields> reader) {
    List<String> layout = LAYOUTS.get(section);
    RawxTable table = layout == null ? null : tables.get(layout.get(0));
    if (layout == null || table == null) {
      return;
    }
    if (section.equals(CORRECTIONS)) {
      joinedPoints(table, layout.get(1)).forEach(points -> hand(section, points, reader));
      return;
    }
    for (RawxRow row : table.rows) {
      rest.clear();
      layout.stream().skip(1).forEach(names -> rest.add(fields(table, row, names)));
      hand(section, next(), reader);
    }
  }

  @Override
  public void readIfPresent(String section, Consumer<RecordFields> reader) {
    read(section, reader);
  }

  @Override
  public RecordFields next() {
    return rest.isEmpty() ? RecordFields.NONE : rest.remove();
  }

  @Override
  public void skip(long lines) {
    rest.clear();
  }

  @Override
  public boolean skipNamedSection() {
    return true;
  }

  @Override
  public RecordFields upcoming() {
    return rest.isEmpty() ? RecordFields.NONE : rest.element();
  }

  @Override
  public long line() {
    return line;
  }

  /** A field's place in a RAW line means nothing here. */
  @Override
  public InputException error(long atLine, String message) {
    return file.error(atLine, message.replaceAll(" \\(field \\d+\\)", ""));
  }

  private void hand(String section, RecordFields first, Consumer<RecordFields> reader) {
    placed(
        section,
        () -> {
          first.naming(() -> reader.accept(first));
          return first;
        });
  }

  private <T> T placed(String section, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw error(line, "in the " + section + " data: " + e.getMessage());
    }
  }

  /** RAWX has a row for each point of a correction table, and RAW a record for the table. */
  private List<RecordFields> joinedPoints(RawxTable table, String names) {
    Map<String, List<String>> joined = new LinkedHashMap<>();
    for (RawxRow row : table.rows) {
      List<String> point = fields(table, row, names).values();
      joined
          .computeIfAbsent(point.get(0), number -> new ArrayList<>(List.of(number)))
          .addAll(point.subList(1, point.size()));
    }
    rest.clear();
    return joined.values().stream().map(values -> new RecordFields(values, false)).toList();
  }

  private RecordFields fields(RawxTable table, RawxRow row, String names) {
    line = row.line();
    if (row.values().size() > table.fields()) {
      throw error(
          line,
          "this row has %s values, and its table %s fields; give one for each"
              .formatted(row.values().size(), table.fields()));
    }
    return new RecordFields(
        Arrays.stream(names.split(" ", -1))
            .map(name -> Character.isDigit(name.charAt(0)) ? name : table.value(row, name))
            .toList(),
        false);
  }

  private static Map.Entry<String, List<String>> layout(String section, String... tableAndLines) {
    return Map.entry(section, List.of(tableAndLines));
  }
}
