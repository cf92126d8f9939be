package io.gridcert.core.oscillation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Follows the spectral lines of the whole grid, and decides which are oscillations: one for each,
 * however many devices see it, with its harmonics folded in.
 */
final class OscillationTracker {
  private static final int OFF_DELAY_S = 20;
  private static final int CANDIDATE_GRACE_S = 2;

  /**
   * After this long without the device that saw it best, the word of its other witnesses is taken.
   */
  private static final int BLIND_FOR_S = 300;

  /** After this long without any of them, it is given up. */
  private static final int LOST_AFTER_S = 3600;

  /** A line that fades as another rises this near has moved there. */
  private static final double MOVED_HZ = 0.15;

  private final List<LineTrack> tracks;

  OscillationTracker(List<LineTrack> tracks) {
    this.tracks = new ArrayList<>(tracks);
  }

  List<LineTrack> tracks() {
    return tracks;
  }

  /** The tracks that stand for an oscillation. */
  List<LineTrack> reported() {
    return tracks.stream().filter(track -> track.oscillation != null).toList();
  }

  /** Whether a line may yet prove to be an oscillation of its own. */
  boolean hasCandidate() {
    return tracks.stream()
        .filter(LineTrack::isCandidate)
        .anyMatch(track -> reported().stream().noneMatch(track::isHarmonicOf));
  }

  List<LineTrack> harmonicsOf(LineTrack fundamental) {
    return tracks.stream()
        .filter(track -> track.isConfirmed() && track.oscillation == null && track.missedS == 0)
        .filter(track -> track.isHarmonicOf(fundamental))
        .sorted(Comparator.comparingDouble(track -> track.hz))
        .toList();
  }

  /** Takes the scans that end at {@code second}, and returns the oscillations that are over. */
  List<Oscillation> advance(long second, List<DeviceScan> scans) {
    follow(second, scans);
    List<Oscillation> over = new ArrayList<>();
    for (LineTrack track : List.copyOf(tracks)) {
      if (track.missedS > (track.isConfirmed() ? OFF_DELAY_S * track.stretch : CANDIDATE_GRACE_S)) {
        tracks.remove(track);
        if (track.oscillation != null) {
          // The late window's middle is a fifth of a window before its end.
          over.add(track.oscillation.endedAt(track.swingingSecond - 4L * track.stretch));
        }
      } else if (second - track.seenSecond > LOST_AFTER_S
          && scans.stream().anyMatch(DeviceScan::watched)) {
        tracks.remove(track);
        if (track.oscillation != null) {
          over.add(track.oscillation.lostAt(track.seenSecond));
        }
      }
    }
    tracks.sort(Comparator.comparingDouble(track -> track.hz));
    for (LineTrack track : List.copyOf(tracks)) {
      if (track.isConfirmed() && track.oscillation == null && !track.fading && !isDerived(track)) {
        report(track, second, over);
      }
    }
    return over;
  }

  private void follow(long second, List<DeviceScan> scans) {
    List<LineTrack> unmatched = new ArrayList<>(tracks);
    for (SpectralLine line : SpectralLine.of(scans)) {
      int stretch = line.leader().band().stretch;
      LineTrack track =
          unmatched.stream()
              .filter(
                  each ->
                      Math.abs(each.hz - line.hz()) * stretch
                          <= (each.isConfirmed()
                              ? SpectralLine.RESOLUTION_HZ
                              : SpectralLine.SAME_HZ))
              .min(
                  Comparator.comparing((LineTrack each) -> !each.isConfirmed())
                      .thenComparingDouble(each -> Math.abs(each.hz - line.hz())))
              .orElse(null);
      if (track == null) {
        track = new LineTrack();
        tracks.add(track);
      }
      unmatched.remove(track);
      track.observe(line, second);
    }
    Set<String> watched =
        scans.stream()
            .filter(DeviceScan::watched)
            .map(scan -> scan.batch().device())
            .collect(Collectors.toSet());
    for (LineTrack track : unmatched) {
      track.miss(
          !track.isConfirmed()
              || watched.contains(track.device)
              || (track.witnesses.stream().anyMatch(watched::contains)
                  && second - track.seenSecond > BLIND_FOR_S));
    }
  }

  /** A harmonic waits for a fundamental that is about to be confirmed. */
  private boolean isDerived(LineTrack track) {
    List<LineTrack> reported = reported();
    for (LineTrack other : tracks) {
      boolean imminent = other.abnormalS > 0 && !other.fading && track.abnormalS < 12;
      if ((other.oscillation != null || imminent) && track.isHarmonicOf(other)) {
        return true;
      }
    }
    return reported.stream()
        .anyMatch(a -> reported.stream().anyMatch(b -> !a.equals(b) && track.isMixtureOf(a, b)));
  }

  /** The line takes over an oscillation that proves to be its harmonic, or that has moved to it. */
  private void report(LineTrack track, long second, List<Oscillation> over) {
    List<LineTrack> earlier =
        reported().stream()
            .filter(
                other ->
                    other.isHarmonicOf(track)
                        || (other.fading
                            && Math.abs(other.hz - track.hz) * track.stretch <= MOVED_HZ))
            .toList();
    List<Oscillation> inherited = new ArrayList<>();
    for (LineTrack other : earlier) {
      inherited.add(Objects.requireNonNull(other.oscillation));
      other.oscillation = null;
      if (!other.isHarmonicOf(track)) {
        tracks.remove(other);
      }
    }
    inherited.sort(Comparator.comparingLong(Oscillation::detectedSecond));
    // When a source is known depends on the samples, and a replay must give the same identity.
    Oscillation fresh =
        track.hasOwnSource()
            ? Oscillation.detected(track.confirmedSecond, track.confirmedHz)
            : Oscillation.detected(second, track.hz);
    track.oscillation = inherited.isEmpty() ? fresh : inherited.get(0);
    inherited.stream().skip(1).forEach(folded -> over.add(folded.foldedAt(second)));
  }
}
