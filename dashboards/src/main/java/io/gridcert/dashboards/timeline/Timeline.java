package io.gridcert.dashboards.timeline;

import static java.util.Objects.requireNonNull;

import io.gridcert.core.api.Internal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The spans of every console, in any order and with any repeats. Thread-safe. */
@Internal
public final class Timeline {
  public static final Duration KEPT = Duration.ofDays(400);

  /** For each answer. Beyond it the oldest spans are dropped from memory. */
  private static final long MOST_BYTES = 48 << 20;

  private static final int BYTES_A_SPAN = 240;
  private static final List<String> NO_CONSOLE = List.of("No console was running.");
  private static final List<String> MADE_UP =
      List.of("The measurements were simulated, so nothing is known of the real grid.");

  private record SpanStart(Instant from, String recorder) {}

  private static final Comparator<SpanStart> BY_TIME =
      Comparator.comparing(SpanStart::from).thenComparing(SpanStart::recorder);

  private final Map<AnswerKind, NavigableMap<SpanStart, AnswerSpan>> spans =
      new EnumMap<>(AnswerKind.class);
  private final Map<AnswerKind, Long> bytes = new EnumMap<>(AnswerKind.class);
  private final boolean simulatedFeed;
  private boolean read;
  private long unreadable;

  /** Unless the console's own feed is simulated, no state of a simulated time is given out. */
  public Timeline(boolean simulatedFeed) {
    this.simulatedFeed = simulatedFeed;
    for (AnswerKind kind : AnswerKind.values()) {
      spans.put(kind, new TreeMap<>(BY_TIME));
    }
  }

  /** Of two forms of one span, the longer counts. */
  public synchronized void accept(AnswerSpan span) {
    NavigableMap<SpanStart, AnswerSpan> held = spansOf(span.answer());
    var start = new SpanStart(span.from(), span.recorder());
    AnswerSpan before = held.get(start);
    if (before != null && before.until().isAfter(span.until())) {
      return;
    }
    held.put(start, span);
    long total = bytes.getOrDefault(span.answer(), 0L) + bytesOf(span);
    total -= before == null ? 0 : bytesOf(before);
    while (total > MOST_BYTES) {
      total -= bytesOf(held.pollFirstEntry().getValue());
    }
    bytes.put(span.answer(), total);
  }

  /** The topic has been read to its end. */
  public synchronized void read() {
    read = true;
  }

  public synchronized boolean isRead() {
    return read;
  }

  /** A record of the topic could not be read. */
  public synchronized void missed() {
    unreadable++;
  }

  public synchronized long unreadable() {
    return unreadable;
  }

  /** When the oldest span that is held begins. */
  public synchronized Optional<Instant> start() {
    return spans.values().stream()
        .filter(held -> !held.isEmpty())
        .map(held -> held.firstKey().from())
        .min(Comparator.naturalOrder());
  }

  /**
   * Stretches that cover this time exactly, oldest first. Where consoles overlap, one that heard
   * the job outranks one that did not, and otherwise the worse state counts.
   */
  public List<Stretch> between(AnswerKind answer, Instant from, Instant to) {
    List<AnswerSpan> waiting = overlapping(answer, from, to);
    Comparator<AnswerSpan> credit =
        Comparator.comparing(AnswerSpan::jobHeard)
            .thenComparing(AnswerSpan::simulated)
            .thenComparing(span -> answer.rank(span.state()));
    List<Stretch> stretches = new ArrayList<>();
    List<AnswerSpan> running = new ArrayList<>();
    int next = 0;
    for (Instant at = from; at.isBefore(to); ) {
      Instant start = at;
      while (next < waiting.size() && !waiting.get(next).from().isAfter(start)) {
        running.add(waiting.get(next++));
      }
      running.removeIf(span -> !span.until().isAfter(start));
      Instant end = next < waiting.size() ? waiting.get(next).from() : to;
      AnswerSpan best = running.stream().max(credit).orElse(null);
      at = best != null && best.until().isBefore(end) ? best.until() : end;
      append(stretches, stretch(answer, best, start, at));
    }
    return stretches;
  }

  private Stretch stretch(
      AnswerKind answer, @Nullable AnswerSpan span, Instant from, Instant until) {
    if (span == null) {
      return new Stretch(answer, AnswerKind.NOT_RECORDED, from, until, NO_CONSOLE, false, null);
    }
    return span.simulated() && !simulatedFeed
        ? new Stretch(answer, AnswerKind.SIMULATED, from, until, MADE_UP, true, span.bundleHash())
        : new Stretch(
            answer, span.state(), from, until, span.reasons(), span.simulated(), span.bundleHash());
  }

  private synchronized List<AnswerSpan> overlapping(AnswerKind answer, Instant from, Instant to) {
    if (!from.isBefore(to)) {
      return List.of();
    }
    return List.copyOf(
        spansOf(answer)
            .subMap(new SpanStart(from.minus(AnswerSpan.LONGEST), ""), new SpanStart(to, ""))
            .values());
  }

  private static void append(List<Stretch> stretches, Stretch next) {
    int last = stretches.size() - 1;
    if (last >= 0
        && stretches.get(last).goesOnIn(next)
        && stretches.get(last).reasons().equals(next.reasons())) {
      stretches.set(last, stretches.get(last).joined(next));
    } else {
      stretches.add(next);
    }
  }

  private NavigableMap<SpanStart, AnswerSpan> spansOf(AnswerKind answer) {
    return requireNonNull(spans.get(answer));
  }

  private static long bytesOf(AnswerSpan span) {
    return BYTES_A_SPAN + span.reasons().stream().mapToLong(reason -> 40 + reason.length()).sum();
  }
}
