package io.gridcert.stream.verdict;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.messaging.message.GridState;
import io.gridcert.messaging.message.PipelineFigures;
import io.gridcert.messaging.message.Verdict;
import io.gridcert.stream.signal.Latencies;
import io.gridcert.stream.signal.Premises;
import io.gridcert.stream.signal.Report;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Issues the grid's verdict. It remembers nothing across a restart, so it starts as UNKNOWN. */
public final class Arbiter {
  private static final long PERIOD_MS = 950;
  private static final long RENEW_WITHIN_MS = 700;

  private final Consumer<Verdict> out;
  private final NetworkRetest network;
  private final @Nullable ContraryEvidence contrary;
  private final LongFunction<@Nullable Long> alertsHeldMs;
  private final Map<Integer, Report> reports = new TreeMap<>();
  private final Map<Integer, Long> receivedAtMs = new HashMap<>();
  private @Nullable Premises newestBundle;
  private @Nullable Verdict last;

  public Arbiter(Consumer<Verdict> out) {
    this(out, NetworkRetest.NONE);
  }

  @Internal
  public Arbiter(Consumer<Verdict> out, NetworkRetest network) {
    this(out, network, nowMs -> null, null);
  }

  /** With no {@code contrary}, the devices and the network alone decide. */
  @Internal
  public Arbiter(
      Consumer<Verdict> out,
      NetworkRetest network,
      LongFunction<@Nullable Long> alertsHeldMs,
      @Nullable ContraryEvidence contrary) {
    this.contrary = contrary;
    this.network = network;
    this.alertsHeldMs = alertsHeldMs;
    this.out = out;
  }

  public void accept(Report report, long nowMs) {
    Report before = reports.put(report.share().subtask(), report);
    receivedAtMs.put(report.share().subtask(), nowMs);
    if (before == null || !hash(before).equals(hash(report))) {
      newestBundle = report.premises();
    }
    tick(nowMs);
  }

  public void tick(long nowMs) {
    Verdict verdict = newestBundle == null ? waiting(nowMs) : verdict(newestBundle, nowMs);
    if (last == null || isNews(verdict, last)) {
      last = verdict;
      out.accept(verdict);
    }
  }

  private static boolean isNews(Verdict now, Verdict last) {
    long nowMs = now.time().toEpochMilli();
    boolean aboutToLapse =
        last.validUntil().toEpochMilli() - nowMs < RENEW_WITHIN_MS
            && now.validUntil().isAfter(last.validUntil());
    return now.state() != last.state()
        || !Objects.equals(now.bundleHash(), last.bundleHash())
        || Math.abs(nowMs - last.time().toEpochMilli()) >= PERIOD_MS
        || aboutToLapse;
  }

  private Verdict verdict(Premises bundle, long nowMs) {
    List<Report> current =
        reports.values().stream()
            .filter(report -> hash(report).equals(bundle.bundleHash()) && isCurrent(report, nowMs))
            .toList();
    Premises premises =
        retested(
            current.stream().map(Report::premises).reduce(Premises::plus).orElse(bundle), current);
    var evidence = new VerdictEvidence(premises, current, nowMs);
    GridState state = evidence.state();
    long validUntilMs = nowMs + Report.LIFETIME_MS;
    List<String> reasons = evidence.reasons();
    if (state == GridState.CERTIFIED || state == GridState.CONDITIONAL) {
      List<String> against = contrary == null ? List.of() : contrary.against(premises, nowMs);
      if (against.isEmpty()) {
        long heardUntilMs = contrary == null ? validUntilMs : contrary.standsUntilMs();
        validUntilMs = Math.min(validUntilMs, Math.min(heardUntilMs, evidence.provedUntilMs()));
      } else {
        state = GridState.UNKNOWN;
        reasons = against;
      }
    }
    OptionalLong oldest =
        current.stream().mapToLong(Report::oldestEstimateMs).filter(t -> t < Long.MAX_VALUE).min();
    return new Verdict(
        Instant.ofEpochMilli(nowMs),
        state,
        reasons,
        premises.assumptions(),
        evidence.counts(),
        oldest.isPresent() ? Long.valueOf(Math.max(0, nowMs - oldest.getAsLong())) : null,
        premises.grid(),
        premises.bundleHash(),
        Instant.ofEpochMilli(validUntilMs),
        figures(nowMs));
  }

  private Premises retested(Premises premises, List<Report> current) {
    List<List<String>> switched =
        current.stream().map(Report::switched).filter(Objects::nonNull).toList();
    return switched.isEmpty() && !network.isOnSnapshot(premises.bundleHash())
        ? premises
        : network
            .facts(
                premises.bundleHash(),
                switched.stream().flatMap(List::stream).collect(Collectors.toSet()))
            .map(premises::retested)
            .orElse(premises);
  }

  /** By the sender's clock and by this task's, in case they differ. */
  private boolean isCurrent(Report report, long nowMs) {
    long receivedMs = receivedAtMs.getOrDefault(report.share().subtask(), 0L);
    return nowMs - report.issuedAtMs() <= Report.LIFETIME_MS
        && Math.abs(nowMs - receivedMs) <= Report.LIFETIME_MS;
  }

  private PipelineFigures figures(long nowMs) {
    long estimates = 0;
    long ignored = 0;
    long lagMs = -1;
    Map<String, Long> rejections = new HashMap<>();
    Latencies latencies = Latencies.NONE;
    for (Report report : reports.values()) {
      Report.Work work = report.work();
      estimates += work.estimates();
      ignored += work.ignored();
      work.rejections().forEach((reason, count) -> rejections.merge(reason, count, Long::sum));
      if (isCurrent(report, nowMs)) {
        latencies = latencies.plus(work.latencies());
        lagMs = Math.max(lagMs, work.lagMs());
      }
    }
    return new PipelineFigures(
        estimates,
        ignored,
        rejections,
        latencies.quantileMs(0.5),
        latencies.quantileMs(0.99),
        lagMs < 0 ? null : lagMs,
        alertsHeldMs.apply(nowMs));
  }

  private static Verdict waiting(long nowMs) {
    return new Verdict(
        Instant.ofEpochMilli(nowMs),
        GridState.UNKNOWN,
        List.of("The job is starting, or waiting for a whole bundle in the certificates topic."),
        Bundle.LIMITS,
        Map.of(),
        null,
        null,
        null,
        Instant.ofEpochMilli(nowMs + Report.LIFETIME_MS),
        PipelineFigures.NONE);
  }

  private static String hash(Report report) {
    return report.premises().bundleHash();
  }
}
