package io.gridcert.dashboards.timeline;

import io.gridcert.core.api.Internal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the record's page shows of a time, in a size that does not grow with it.
 *
 * @param complete false until the topic has been read
 * @param episodes the latest of the {@code episodeCount} that the query lists, newest first
 * @param causes the reasons of all of those, the longest in force first
 */
@Internal
public record TimelineSummary(
    Instant from,
    Instant to,
    boolean complete,
    long unreadable,
    List<AnswerHistory> answers,
    int episodeCount,
    List<Stretch> episodes,
    List<Cause> causes) {
  static final int MOST_EPISODES = 300;
  static final int CELLS = 500;

  private static final int MOST_CAUSES = 12;

  /** One answer's time in each state, the longest first, and its picture. */
  public record AnswerHistory(AnswerKind answer, List<Share> shares, List<Band> bands) {}

  /** How long a state held, and how often it began. */
  public record Share(String state, long ms, int times) {}

  /** Neighbouring cells of the picture. A cell has the worst state that touches it. */
  public record Band(String state, Instant from, Instant until) {}

  /** A reason, and the length of the stretches that gave it. */
  public record Cause(AnswerKind answer, String reason, long ms, int times) {}

  public static TimelineSummary of(Timeline timeline, TimelineQuery query) {
    List<AnswerHistory> answers = new ArrayList<>();
    List<Stretch> listed = new ArrayList<>();
    List<Stretch> explained = new ArrayList<>();
    for (AnswerKind answer : AnswerKind.values()) {
      List<Stretch> stretches = timeline.between(answer, query.from(), query.to());
      List<Stretch> episodes = episodes(stretches);
      answers.add(new AnswerHistory(answer, shares(episodes), bands(answer, episodes, query)));
      episodes.stream().filter(query::lists).forEach(listed::add);
      stretches.stream().filter(query::lists).forEach(explained::add);
    }
    listed.sort(Comparator.comparing(Stretch::from).reversed());
    return new TimelineSummary(
        query.from(),
        query.to(),
        timeline.isRead(),
        timeline.unreadable(),
        answers,
        listed.size(),
        listed.stream().limit(MOST_EPISODES).toList(),
        causes(explained));
  }

  /** An episode lasts as long as its state does, whatever becomes of the reasons. */
  private static List<Stretch> episodes(List<Stretch> stretches) {
    List<Stretch> episodes = new ArrayList<>();
    for (Stretch stretch : stretches) {
      int last = episodes.size() - 1;
      if (last >= 0 && episodes.get(last).goesOnIn(stretch)) {
        episodes.set(last, episodes.get(last).joined(stretch));
      } else {
        episodes.add(stretch);
      }
    }
    return episodes;
  }

  private static List<Share> shares(List<Stretch> episodes) {
    Map<String, Share> shares = new HashMap<>();
    for (Stretch episode : episodes) {
      shares.merge(
          episode.state(),
          new Share(episode.state(), episode.lengthMs(), 1),
          (a, b) -> new Share(a.state(), a.ms() + b.ms(), a.times() + b.times()));
    }
    return shares.values().stream().sorted(Comparator.comparingLong(Share::ms).reversed()).toList();
  }

  private static List<Cause> causes(List<Stretch> stretches) {
    Map<String, Cause> causes = new HashMap<>();
    Map<String, String> gists = new HashMap<>();
    for (Stretch stretch : stretches) {
      for (String reason : stretch.reasons()) {
        causes.merge(
            stretch.answer() + gists.computeIfAbsent(reason, Reasons::gist),
            new Cause(stretch.answer(), reason, stretch.lengthMs(), 1),
            (a, b) ->
                new Cause(
                    a.answer(),
                    Reasons.merged(a.reason(), b.reason()),
                    a.ms() + b.ms(),
                    a.times() + b.times()));
      }
    }
    return causes.values().stream()
        .sorted(Comparator.comparingLong(Cause::ms).reversed().thenComparing(Cause::reason))
        .limit(MOST_CAUSES)
        .toList();
  }

  private static List<Band> bands(AnswerKind answer, List<Stretch> episodes, TimelineQuery query) {
    long startMs = query.from().toEpochMilli();
    long lengthMs = query.to().toEpochMilli() - startMs;
    if (episodes.isEmpty()) {
      return List.of();
    }
    String[] cells = new String[CELLS];
    for (Stretch episode : episodes) {
      long first = (episode.from().toEpochMilli() - startMs) * CELLS / lengthMs;
      long last = ((episode.until().toEpochMilli() - startMs) * CELLS - 1) / lengthMs;
      for (int cell = (int) first; cell <= last; cell++) {
        if (cells[cell] == null || answer.rank(episode.state()) > answer.rank(cells[cell])) {
          cells[cell] = episode.state();
        }
      }
    }
    List<Band> bands = new ArrayList<>();
    for (int first = 0, cell = 1; cell <= CELLS; cell++) {
      if (cell == CELLS || !cells[cell].equals(cells[first])) {
        bands.add(
            new Band(
                cells[first],
                Instant.ofEpochMilli(startMs + lengthMs * first / CELLS),
                Instant.ofEpochMilli(startMs + lengthMs * cell / CELLS)));
        first = cell;
      }
    }
    return bands;
  }
}
