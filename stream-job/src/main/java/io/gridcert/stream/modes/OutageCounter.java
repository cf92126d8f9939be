package io.gridcert.stream.modes;

import io.gridcert.core.api.Internal;
import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.OutageStudy.OutageFinding;
import io.gridcert.messaging.message.RedispatchAdvice;
import io.gridcert.stream.input.Share;
import io.gridcert.stream.modes.CountRecord.OutageOrder;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One task's share of the outages. It holds only the newest order, and counts in rounds on another
 * thread, the stalest outage first, so all are reached however often the point moves.
 *
 * <p>An outage that it finds weak stays in its share when the order no longer has it, or its alarm
 * would end with no reason.
 */
@Internal
public final class OutageCounter {
  /** After a round that only renews findings, the worker rests this many times as long. */
  private static final int REST = 3;

  private static final Duration RENEW_ADVICE_AFTER = Duration.ofMinutes(5);
  private static final long REPORT_PERIOD_MS = 500;

  private final Share share;
  private final Executor worker;
  private final CountOutlet out;
  private final OutageCount count = new OutageCount();
  private final AtomicLong counts = new AtomicLong();
  private final Set<String> weak = new LinkedHashSet<>();

  private @Nullable EpochWork work;
  private @Nullable BackgroundJob<Boolean> round;
  private long startedAtMs;
  private long restUntilMs;
  private long reportedCounts = -1;
  private long reportedAtMs;

  /** Shared with the worker. */
  private static final class EpochWork {
    final List<String> outages;
    final Map<String, OutageFinding> findings = new ConcurrentHashMap<>();
    volatile OutageOrder order;

    /** The order that the last round began with. */
    @Nullable OutageOrder begun;

    EpochWork(OutageOrder order, List<String> outages) {
      this.order = order;
      this.outages = outages;
    }
  }

  public OutageCounter(Share share, Executor worker, CountOutlet out) {
    this.share = share;
    this.worker = worker;
    this.out = out;
  }

  /** How many counts this task has made. Any thread may ask. */
  public long counts() {
    return counts.get();
  }

  public void accept(OutageOrder order) {
    if (work != null && work.order.epoch() == order.epoch()) {
      if (!Arrays.equals(work.order.grid(), order.grid())) {
        restUntilMs = 0;
      }
      work.order = order;
      return;
    }
    if (work != null) {
      noteWeak(work);
    }
    List<String> own = new ArrayList<>(weak);
    own.removeAll(order.outages());
    for (int i = share.subtask(); i < order.outages().size(); i += share.parallelism()) {
      own.add(order.outages().get(i));
    }
    work = new EpochWork(order, List.copyOf(own));
    restUntilMs = 0;
    reportedCounts = -1;
    if (round != null) {
      round.cancel();
    }
  }

  @SuppressWarnings("ReferenceEquality")
  public void tick(long nowMs) {
    EpochWork current = work;
    if (current == null) {
      return;
    }
    if (round != null && round.hasEnded()) {
      boolean whole = !round.isCancelled() && round.result(why -> true);
      restUntilMs =
          whole
                  && Arrays.equals(
                      current.order.grid(),
                      Objects.requireNonNullElse(current.begun, current.order).grid())
              ? nowMs + REST * (nowMs - startedAtMs)
              : 0;
      round = null;
    }
    if (round == null
        && current.begun != current.order
        && (current.begun == null || nowMs >= restUntilMs || nowMs < startedAtMs)) {
      current.begun = current.order;
      startedAtMs = nowMs;
      round = new BackgroundJob<>(worker, () -> countAll(current));
    }
    long made = counts.get();
    if (reportedCounts < 0
        || (made != reportedCounts && Math.abs(nowMs - reportedAtMs) >= REPORT_PERIOD_MS)) {
      reportedCounts = made;
      reportedAtMs = nowMs;
      Map<String, OutageFinding> findings = new TreeMap<>(current.findings);
      out.forward(
          new CountRecord.OutageShare(
              share,
              current.order.epoch(),
              List.copyOf(findings.values()),
              current.outages.stream().filter(name -> !findings.containsKey(name)).toList()));
    }
  }

  private void noteWeak(EpochWork ended) {
    ended.findings.forEach(
        (name, finding) -> {
          Modes.Mode least = finding.mode();
          if (least == null
              ? OutageBoard.wasCounted(finding) || OutageCount.NOT_IN_GRID.equals(finding.cause())
              : least.damping() >= PointCount.clearing(ended.order.level())) {
            weak.remove(name);
          } else if (least != null
              && ended.order.advise()
              && weak.size() < OutageBoard.MOST_ALARMS) {
            weak.add(name);
          }
        });
  }

  /** On the worker. Each count takes the newest order. */
  private boolean countAll(EpochWork of) {
    List<String> stalestFirst = new ArrayList<>(of.outages);
    stalestFirst.sort(
        Comparator.comparing(
            name ->
                Optional.ofNullable(of.findings.get(name))
                    .map(OutageFinding::pointTime)
                    .orElse(Instant.MIN)));
    stalestFirst.forEach(name -> countOne(of, name, false));
    List<OutageFinding> worst =
        of.findings.values().stream()
            .filter(one -> of.order.advise() && isWeak(one, of.order.level()))
            .sorted(OutageBoard.WORST_FIRST)
            .limit(OutageBoard.MOST_ALARMS)
            .toList();
    for (OutageFinding one : worst) {
      RedispatchAdvice advice = one.advice();
      if (advice == null || advice.pointTime().plus(RENEW_ADVICE_AFTER).isBefore(one.pointTime())) {
        countOne(of, one.outage(), true);
      }
    }
    return true;
  }

  private void countOne(EpochWork of, String name, boolean withAdvice) {
    OutageOrder order = of.order;
    OutageFinding found = count.of(name, order, withAdvice);
    OutageFinding before = of.findings.get(name);
    boolean keepsAdvice = before != null && found.advice() == null && isWeak(found, order.level());
    of.findings.put(
        name,
        before == null || !keepsAdvice
            ? found
            : new OutageFinding(
                name,
                found.finding(),
                found.cause(),
                found.detail(),
                found.pointTime(),
                found.mode(),
                before.advice()));
    counts.incrementAndGet();
  }

  private static boolean isWeak(OutageFinding finding, double level) {
    return finding.mode() != null && Findings.eigenvalue(finding.mode()).isUnder(level);
  }
}
