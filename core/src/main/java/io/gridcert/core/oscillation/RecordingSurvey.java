package io.gridcert.core.oscillation;

import java.util.TreeMap;
import io.gridcert.core.api.Internal;
import java.util.stream.Collectors;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.Locale;
import java.util.HashMap;
import java.util.Map;
import io.gridcert.core.samples.SampleBatch;
import java.util.Comparator;
import java.util.ArrayList;
/** Runs the job's detector over a recording, and keeps what it found. */
@Internal
public final class RecordingSurvey implements Consumer<List<SampleBatch>> {
  private final Map<String, PeakScanner> scanners = new HashMap<>();
  private final OscillationMonitor monitor = new OscillationMonitor();
  private final List<Oscillation> over = new ArrayList<>();
  private final Map<String, Long> watchedS = new HashMap<>();
  private final Map<String, Double> bandHz = new HashMap<>();
  private long seconds;

  /** The batches are all of one second, which is later than the last. */
  @Override
  public void accept(List<SampleBatch> batches) {
    List<DeviceScan> scans = new ArrayList<>();
    batches.stream()
        .collect(Collectors.groupingBy(SampleBatch::device, TreeMap::new, Collectors.toList()))
        .forEach((device, own) -> scans.add(scanners.computeIfAbsent(device, id -> new PeakScanner()).scan(own)));
    over.addAll(monitor.advance(batches.get(0).second() + 1, scans));
    seconds++;
    for (DeviceScan scan : scans) {
      if (scan.watched()) {
        watchedS.merge(scan.batch().device(), 1L, Long::sum);
        bandHz.merge(scan.batch().device(), scan.batch().bandHz(), Math::max);
      }
    }
  }

  public OscillationMonitor monitor() {
    return monitor;
  }

  /** In the order of their detection. */
  public List<Oscillation> oscillations() {
    return Stream.concat(over.stream().filter(each -> !each.folded()), monitor.active().stream())
        .sorted(Comparator.comparingLong(Oscillation::detectedSecond))
        .toList();
  }

  /** Whether any device had a window of good samples for long enough to show an oscillation. */
  public boolean hasWatched() {
    return watchedS.values().stream().anyMatch(watched -> watched >= 6);
  }

  /** What the answer does not cover. */
  public List<String> limits(List<String> mapped) {
    List<String> limits = new ArrayList<>();
    List<String> unwatched = mapped.stream().filter(id -> !watchedS.containsKey(id)).toList();
    if (!unwatched.isEmpty()) {
      limits.add("Not searched, for want of 20 s of good samples: " + String.join(", ", unwatched) + ".");
    }
    List<String> patchy =
        mapped.stream().filter(id -> watchedS.containsKey(id) && watchedS.get(id) < 0.8 * (seconds - 20)).toList();
    if (!patchy.isEmpty()) {
      limits.add("Searched for only part of the time: " + String.join(", ", patchy) + ".");
    }
    double narrowest = bandHz.values().stream().mapToDouble(hz -> hz).min().orElse(SampleBatch.HIGHEST_HZ);
    if (narrowest < SampleBatch.HIGHEST_HZ) {
      limits.add(String.format(Locale.ROOT, "The lowest frame rate shows nothing above %.1f Hz.", narrowest));
    }
    if (monitor.isUndecided()) {
      limits.add("The recording ends in a swing that has not lasted long enough to be judged.");
    }
    return limits;
  }

  public String scope() {
    return "Searched %d s of samples from %d device%s."
        .formatted(seconds, watchedS.size(), watchedS.size() == 1 ? "" : "s");
  }
}
