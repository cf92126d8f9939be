package io.gridcert.core.oscillation;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.gridcert.core.api.Internal;
import io.gridcert.core.oscillation.Oscillation.SwingSize;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Turns the devices' scans, a second at a time, into oscillations with their sizes and sources.
 *
 * <p>What is detected, and when, depends only on the scans and on {@link #saved}. The samples that
 * describe it are not saved: a restored monitor keeps its last description until it has new ones.
 */
@Internal
public final class OscillationMonitor {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int DESCRIBE_EVERY_S = 2;
  private static final int LEADING_DEVICES = 8;
  private static final int LISTED_DEVICES = 24;

  /** The first seconds hold the modes that the start has rung, which have other sources. */
  private static final int ONSET_S = 4;

  /** Healthy devices make harmonics of a large swing, up to this share of it. */
  private static final double LARGEST_DISTORTION = 0.25;

  private final OscillationTracker tracker;
  private final MeasuredDevices devices = new MeasuredDevices();

  public OscillationMonitor() {
    tracker = new OscillationTracker(List.of());
  }

  public OscillationMonitor(byte[] saved) throws IOException {
    tracker = new OscillationTracker(List.of(JSON.readValue(saved, LineTrack[].class)));
  }

  public byte[] saved() {
    try {
      return JSON.writeValueAsBytes(tracker.tracks());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Takes one scan a device, of the second before {@code endSecond}.
   *
   * @return the oscillations that this second has ended
   */
  public List<Oscillation> advance(long endSecond, List<DeviceScan> scans) {
    devices.add(endSecond, scans);
    List<Oscillation> over = tracker.advance(endSecond, scans);
    for (LineTrack track : tracker.reported()) {
      Oscillation known = Objects.requireNonNull(track.oscillation);
      if ((endSecond - known.detectedSecond()) % DESCRIBE_EVERY_S == 0) {
        track.oscillation = describe(track, known, endSecond);
      }
    }
    return over;
  }

  /** The lowest frequency first. */
  public List<Oscillation> active() {
    return tracker.reported().stream()
        .map(track -> Objects.requireNonNull(track.oscillation))
        .toList();
  }

  /** Whether a line is abnormal, and it is too early to say whether it will last. */
  public boolean isUndecided() {
    return tracker.hasCandidate();
  }

  public MeasuredDevices devices() {
    return devices;
  }

  private Oscillation describe(LineTrack track, Oscillation known, long second) {
    List<LineTrack> harmonics = tracker.harmonicsOf(track);
    LineTrack largest =
        Stream.concat(Stream.of(track), harmonics.stream())
            .max(Comparator.comparingDouble(each -> each.amplitude))
            .orElseThrow();
    int windowS = SearchBand.of(track.hz).windowS;
    long lastedS = Math.max(second - known.startSecond() - ONSET_S, track.seenForS());
    int spanS = (int) Math.max(windowS, Math.min(SearchBand.LONGEST_S, lastedS));
    List<DeviceSwing> swings = devices.swings(largest.hz, spanS, largest.exponentialGrowthPerS());
    if (swings.stream().noneMatch(swing -> swing.device().equals(largest.device))) {
      return known;
    }
    List<String> leading = swings.stream().limit(LEADING_DEVICES).map(DeviceSwing::device).toList();
    List<String> swinging = swings.stream().map(DeviceSwing::device).toList();
    SwingSize size = devices.size(swinging, largest.hz, windowS / 2, 0);
    // Once the forcing stops, the grid rings at its own frequency and every device absorbs.
    boolean driven = !track.fading && !largest.fading;
    boolean first = known.devices().isEmpty();
    SourceFinding source = known.source();
    if (driven && lastedS >= 0.75 * windowS) {
      SourceFinding agreed =
          SourceRule.agreed(track.findings, SourceRule.find(swings, largest.isSelfExcited()));
      source = agreed.equals(SourceFinding.PENDING) ? source : agreed;
      compareSources(track, harmonics, spanS);
    }
    return new Oscillation(
        known.detectedSecond(),
        known.detectedHz(),
        first ? second - devices.startedAgoS(leading, largest.hz) : known.startSecond(),
        null,
        false,
        false,
        driven ? devices.refinedHz(leading, track.hz, spanS) : known.hz(),
        driven ? harmonics.stream().map(harmonic -> harmonic.hz).toList() : known.harmonicsHz(),
        size,
        known.peak().max(size),
        growthPerS(leading, largest.hz, (int) Math.max(windowS * 4 / 5, Math.min(spanS, lastedS))),
        source,
        driven || first ? listed(swings) : known.devices());
  }

  /** A large line at a multiple of another's frequency is no harmonic if its source is another. */
  private void compareSources(LineTrack fundamental, List<LineTrack> harmonics, int spanS) {
    for (LineTrack harmonic : harmonics) {
      if (harmonic.amplitude >= LARGEST_DISTORTION * fundamental.amplitude) {
        List<String> own = sources(harmonic, spanS);
        List<String> other = sources(fundamental, spanS);
        boolean apart = !own.isEmpty() && !other.isEmpty() && Collections.disjoint(own, other);
        harmonic.ownSourceFindings = apart ? harmonic.ownSourceFindings + 1 : 0;
      }
    }
  }

  private List<String> sources(LineTrack track, int spanS) {
    return SourceRule.find(devices.swings(track.hz, spanS, 0), false).devices();
  }

  /** From the two halves of a span. */
  private double growthPerS(List<String> leading, double hz, int spanS) {
    int halfS = spanS / 2;
    SwingSize now = devices.size(leading, hz, halfS, 0);
    SwingSize before = devices.size(leading, hz, halfS, halfS);
    double growth = Math.log((now.mw() + now.mvar()) / (before.mw() + before.mvar())) / halfS;
    return Double.isFinite(growth) ? growth : 0;
  }

  private static List<DeviceSwing> listed(List<DeviceSwing> swings) {
    Set<DeviceSwing> kept =
        new HashSet<>(swings.subList(0, Math.min(LISTED_DEVICES, swings.size())));
    Stream.<ToDoubleFunction<DeviceSwing>>of(
            swing -> -Math.abs(swing.flow()),
            swing -> -swing.voltagePush(),
            swing -> swing.tieLine() ? -Math.abs(swing.flow()) : 0)
        .forEach(
            rank ->
                swings.stream()
                    .sorted(Comparator.comparingDouble(rank))
                    .limit(LEADING_DEVICES)
                    .forEach(kept::add));
    return swings.stream().filter(kept::contains).toList();
  }
}
