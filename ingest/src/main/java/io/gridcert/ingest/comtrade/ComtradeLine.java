package io.gridcert.ingest.comtrade;

import io.gridcert.core.text.Decimals;
import io.gridcert.core.text.Printable;
import io.gridcert.core.text.TextFile;
import java.util.Arrays;
import java.util.List;

/** One line of a COMTRADE text file. Its faults name the file and the line. */
record ComtradeLine(TextFile file, List<String> all) {
  static ComtradeLine of(TextFile file, String line) {
    return new ComtradeLine(file, Arrays.stream(line.split(",", -1)).map(String::strip).toList());
  }

  /** Empty past the end of the line. */
  String text(int index) {
    return index < all.size() ? all.get(index) : "";
  }

  double number(int index, String meaning) {
    double number = Decimals.parse(text(index)).orElse(Double.NaN);
    if (!Double.isFinite(number)) {
      throw file.error(
          "field %d, %s, is %s; it must be a number"
              .formatted(index + 1, meaning, Printable.quoted(text(index))));
    }
    return number;
  }

  double number(int index, String meaning, double blank) {
    return text(index).isEmpty() ? blank : number(index, meaning);
  }
}
