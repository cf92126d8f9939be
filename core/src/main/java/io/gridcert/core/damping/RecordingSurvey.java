package io.gridcert.core.damping;

import io.gridcert.core.api.Internal;
import io.gridcert.core.oscillation.DeviceScan;
import io.gridcert.core.oscillation.Oscillation;
import io.gridcert.core.oscillation.OscillationMonitor;
import io.gridcert.core.oscillation.PeakScanner;
import io.gridcert.core.samples.SampleBatch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the job's detector and damping meter over a recording, and keeps what it found. */
@Internal
public final class RecordingSurvey implements Consumer<List<SampleBatch>> {
  private static final int LONGEST_AMBIENT_S = 3600;

  private final Map<String, PeakScanner> scanners = new HashMap<>();
  private final OscillationMonitor monitor = new OscillationMonitor();
  private final List<Oscillation> over = new ArrayList<>();
  private final Map<String, Long> watchedS = new HashMap<>();
  private final Map<String, Double> bandHz = new HashMap<>();
  private final DampingMeter damping = new DampingMeter(LONGEST_AMBIENT_S);
  private final List<MeasuredMode> ringDowns = new ArrayList<>();
  private long seconds;

  /** The batches are all of one second, which is later than the last. */
  @Override
  public void accept(List<SampleBatch> batches) {
    List<DeviceScan> scans = new ArrayList<>();
    batches.stream()
        .collect(Collectors.groupingBy(SampleBatch::device, TreeMap::new, Collectors.toList()))
        .forEach(
            (device, own) ->
                scans.add(scanners.computeIfAbsent(device, id -> new PeakScanner()).scan(own)));
    long endSecond = batches.get(0).second() + 1;
    List<Oscillation> ended = monitor.advance(endSecond, scans);
    over.addAll(ended);
    ringDowns.addAll(damping.advance(endSecond, scans, monitor.active(), ended));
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

  /** From every ring-down, and from the last hour's ambient data. Least damped first. */
  public List<MeasuredMode> modes() {
    return MeasuredMode.merged(
        Stream.concat(ringDowns.stream(), damping.ambient().get().stream()).toList());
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
      limits.add(
          "Not searched, for want of 20 s of good samples: " + String.join(", ", unwatched) + ".");
    }
    List<String> patchy =
        mapped.stream()
            .filter(id -> watchedS.containsKey(id) && watchedS.get(id) < 0.8 * (seconds - 20))
            .toList();
    if (!patchy.isEmpty()) {
      limits.add("Searched for only part of the time: " + String.join(", ", patchy) + ".");
    }
    double narrowest =
        bandHz.values().stream().mapToDouble(hz -> hz).min().orElse(SampleBatch.HIGHEST_HZ);
    if (narrowest < SampleBatch.HIGHEST_HZ) {
      limits.add(
          String.format(
              Locale.ROOT, "The lowest frame rate shows nothing above %.1f Hz.", narrowest));
    }
    if (over.stream().anyMatch(Oscillation::lost)) {
      limits.add("An oscillation's end is only when its devices' samples stopped.");
    }
    if (monitor.isUndecided()) {
      limits.add("The recording ends in a swing that has not lasted long enough to be judged.");
    }
    return limits;
  }

  /** Whether it is long enough for a measurement of the ambient modes. */
  public boolean holdsAmbientData() {
    return seconds > DampingMeter.SHORTEST_AMBIENT_S;
  }

  public String scope() {
    return "Searched %d s of samples from %d device%s."
        .formatted(seconds, watchedS.size(), watchedS.size() == 1 ? "" : "s");
  }
}
