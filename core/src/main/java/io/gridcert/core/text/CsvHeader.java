package io.gridcert.core.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A table's header: its line, its separator and its names, without trailing empty ones.
 *
 * @param labels the names, joined with those of further rows where that tells columns apart
 * @param joined in a header of several rows, the columns that each run of cells names, loosely
 */
record CsvHeader(
    long line,
    char separator,
    List<String> names,
    List<String> labels,
    Map<String, List<Integer>> joined) {
  private static final Pattern POSITION = Pattern.compile("#[1-9]\\d{0,5}");
  private static final Pattern DECORATION =
      Pattern.compile("[\\s\\u200b_()\\[\\]]|(?<=\\w)-(?=\\w)");

  /** {@code rows} are the header's, from the top. The one at {@code main} has the names. */
  static CsvHeader of(long line, char separator, List<List<String>> rows, int main, int width) {
    List<List<String>> padded =
        IntStream.range(0, rows.size()).mapToObj(i -> pad(rows.get(i), width, i < main)).toList();
    List<String> names = padded.get(main);
    List<String> labels = names;
    Map<String, List<Integer>> joined = new HashMap<>();
    for (int from = 0; from < rows.size() && rows.size() > 1; from++) {
      for (int to = from + 1; to <= rows.size(); to++) {
        List<String> run = join(padded.subList(from, to), width);
        if (Set.copyOf(run).size() > Set.copyOf(labels).size()) {
          labels = run;
        }
        for (int column = 0; column < width; column++) {
          var columns = joined.computeIfAbsent(loose(run.get(column)), name -> new ArrayList<>());
          columns.add(column);
        }
      }
    }
    return new CsvHeader(line, separator, names, labels, joined);
  }

  /** The columns with exactly this name; failing those, with this position or a like name. */
  List<Integer> columnsCalled(String name) {
    List<Integer> exact = columnsWhere(name::equals);
    if (!exact.isEmpty()) {
      return exact;
    }
    if (isPosition(name)) {
      int position = Integer.parseInt(name.substring(1));
      return position <= names.size() ? List.of(position - 1) : List.of();
    }
    List<Integer> like = columnsLike(name);
    return like.isEmpty()
        ? joined.getOrDefault(loose(name), List.of()).stream().distinct().toList()
        : like;
  }

  List<Integer> columnsLike(String name) {
    String wanted = loose(name);
    return columnsWhere(other -> loose(other).equals(wanted));
  }

  /** Its name, or its position if it has none. */
  String label(int column) {
    return labels.get(column).isEmpty() ? "#" + (column + 1) : Printable.of(labels.get(column));
  }

  static boolean isPosition(String name) {
    return POSITION.matcher(name).matches();
  }

  /**
   * {@code P (MW)}, {@code p_mw} and {@code pMw} are one name; {@code V+} and {@code V-} are not.
   */
  static String loose(String name) {
    boolean quoted = name.length() > 2 && name.startsWith("'") && name.endsWith("'");
    String bare = quoted ? name.substring(1, name.length() - 1) : name;
    String plain = Normalizer.normalize(bare, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return DECORATION.matcher(plain).replaceAll("");
  }

  private List<Integer> columnsWhere(Predicate<String> test) {
    return IntStream.range(0, names.size()).filter(i -> test.test(names.get(i))).boxed().toList();
  }

  /** Above the names, a spreadsheet's merged cell is saved as its text and then empty cells. */
  private static List<String> pad(List<String> row, int width, boolean merged) {
    List<String> cells = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      String cell = column < row.size() ? row.get(column) : "";
      cells.add(cell.isEmpty() && merged && column > 1 ? cells.get(column - 1) : cell);
    }
    return cells;
  }

  private static List<String> join(List<List<String>> rows, int width) {
    return IntStream.range(0, width)
        .mapToObj(i -> String.join(" ", rows.stream().map(row -> row.get(i)).toList()).strip())
        .toList();
  }
}
