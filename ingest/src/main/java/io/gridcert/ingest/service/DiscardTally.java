package io.gridcert.ingest.service;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reports the like faults of a recording together: the first of them, and their count. */
final class DiscardTally {
  private static final Pattern NUMBER = Pattern.compile("\\d+");

  /** A replay may run for hours, and must not keep its faults to itself until the end. */
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

  private record LikeFaults(String first, long count) {}

  private final Consumer<String> warnings;
  private final Map<String, LikeFaults> byWording = new LinkedHashMap<>();
  private long sinceNanos;

  DiscardTally(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  void add(String detail) {
    if (byWording.isEmpty()) {
      sinceNanos = System.nanoTime();
    }
    byWording.merge(
        NUMBER.matcher(detail).replaceAll(""),
        new LikeFaults(detail, 1),
        (before, next) -> new LikeFaults(before.first, before.count + 1));
  }

  void reportIfDue() {
    if (!byWording.isEmpty() && System.nanoTime() - sinceNanos > LONGEST_WAIT.toNanos()) {
      report();
    }
  }

  void report() {
    for (LikeFaults faults : byWording.values()) {
      warnings.accept(faults.first + (faults.count > 1 ? " (" + faults.count + " times)" : ""));
    }
    byWording.clear();
  }
}
