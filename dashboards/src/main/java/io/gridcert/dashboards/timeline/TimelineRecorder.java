package io.gridcert.dashboards.timeline;

import io.gridcert.core.api.Internal;
import io.gridcert.dashboards.json.Json;
import io.gridcert.dashboards.state.Answer;
import io.gridcert.dashboards.state.Answers;
import io.gridcert.dashboards.state.Snapshot;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** Turns what the console shows into spans, for the timeline and for Kafka. Thread-safe. */
@Internal
public final class TimelineRecorder {
  /** At most this much of the record is lost when the console is killed. */
  static final Duration SAVED_EVERY = Duration.ofSeconds(15);

  /** After a longer pause, as in a suspend, nothing is claimed of the time between. */
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(5);

  /** New reasons join a younger span, so that restless ones do not flood the record. */
  private static final Duration SHORTEST_FOR_REASONS = Duration.ofMinutes(1);

  private record OpenSpan(AnswerSpan span, List<String> gists, Instant savedAt) {}

  private final String name = UUID.randomUUID().toString().substring(0, 8);
  private final Map<AnswerKind, OpenSpan> open = new EnumMap<>(AnswerKind.class);
  private final Supplier<Snapshot> shown;
  private final Timeline timeline;
  private final BiConsumer<String, byte[]> store;

  /** {@code store} takes a record's key and value, and must not block. */
  public TimelineRecorder(
      Supplier<Snapshot> shown, Timeline timeline, BiConsumer<String, byte[]> store) {
    this.shown = shown;
    this.timeline = timeline;
    this.store = store;
  }

  /** Notes what is shown now, and returns it. */
  public synchronized Snapshot sample() {
    Snapshot now = shown.get();
    for (AnswerKind kind : AnswerKind.values()) {
      OpenSpan next = advance(kind, now);
      open.put(kind, next);
      timeline.accept(next.span());
    }
    return now;
  }

  /** Stores the spans that are still open. */
  public synchronized void save() {
    open.values().forEach(each -> save(each.span()));
  }

  private OpenSpan advance(AnswerKind kind, Snapshot snapshot) {
    Answers answers = snapshot.answers();
    Instant now = snapshot.time();
    String bundleHash = snapshot.grid().bundleHash();
    Answer<?> answer = kind.of(answers);
    List<String> reasons =
        kind.isTrouble(answer.word()) ? Reasons.joined(answer.reasons(), List.of()) : List.of();
    List<String> gists = Reasons.gists(reasons);
    OpenSpan before = open.get(kind);
    if (before != null) {
      AnswerSpan span = before.span();
      if (!now.isBefore(span.until()) && !now.isAfter(span.until().plus(LONGEST_PAUSE))) {
        Duration age = Duration.between(span.from(), now);
        List<String> all = Reasons.joined(span.reasons(), reasons);
        boolean goesOn =
            span.state().equals(answer.word())
                && Objects.equals(span.bundleHash(), bundleHash)
                && span.jobHeard() == answers.jobHeard()
                && age.plus(LONGEST_PAUSE).compareTo(AnswerSpan.LONGEST) < 0
                && (gists.equals(before.gists()) || age.compareTo(SHORTEST_FOR_REASONS) < 0);
        span = span.extended(now, goesOn ? all : span.reasons());
        if (goesOn) {
          boolean due = !now.isBefore(before.savedAt().plus(SAVED_EVERY));
          if (due) {
            save(span);
          }
          return new OpenSpan(span, gists, due ? now : before.savedAt());
        }
      }
      timeline.accept(span);
      save(span);
    }
    var span =
        new AnswerSpan(
            AnswerSpan.FORMAT_VERSION,
            name,
            kind,
            answer.word(),
            now,
            now,
            reasons,
            answers.jobHeard(),
            answers.simulated(),
            bundleHash);
    // Due after a second, so that a state is on record even if the console dies soon after it.
    return new OpenSpan(span, gists, now.minus(SAVED_EVERY).plusSeconds(1));
  }

  private void save(AnswerSpan span) {
    if (span.until().isAfter(span.from())) {
      store.accept(span.key(), Json.write(span));
    }
  }
}
