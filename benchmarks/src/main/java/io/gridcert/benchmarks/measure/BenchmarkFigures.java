package io.gridcert.benchmarks.measure;

import java.util.List;
import java.util.Locale;

/** Prints a benchmark's results. */
public final class BenchmarkFigures {
  private BenchmarkFigures() {}

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  public static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }

  public static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}
