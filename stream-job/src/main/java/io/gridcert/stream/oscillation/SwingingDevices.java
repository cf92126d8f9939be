package io.gridcert.stream.oscillation;

import io.gridcert.core.oscillation.DeviceScan;
import io.gridcert.core.oscillation.Oscillation;
import io.gridcert.core.oscillation.SpectralPeak;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The devices that have lately taken part in an oscillation, however many they are. */
final class SwingingDevices {
  private static final double SAME_HZ = 0.05;
  private static final double LEAST_PROMINENCE = 8;

  /** Longer than an oscillation's off-delay, so that none leaves while it dies away. */
  private static final int REMEMBERED_S = 60;

  private final Map<String, Long> lastSecond = new HashMap<>();

  Set<String> ids() {
    return Set.copyOf(lastSecond.keySet());
  }

  void add(Collection<String> devices, long second) {
    devices.forEach(device -> lastSecond.put(device, second));
  }

  void advance(long second, List<DeviceScan> scans, List<Oscillation> active) {
    lastSecond.values().removeIf(last -> active.isEmpty() || second - last > REMEMBERED_S);
    for (Oscillation oscillation : active) {
      for (DeviceScan scan : scans) {
        if (scan.peaks().stream().anyMatch(peak -> isPartOf(peak, oscillation))) {
          lastSecond.put(scan.batch().device(), second);
        }
      }
    }
  }

  private static boolean isPartOf(SpectralPeak peak, Oscillation oscillation) {
    return peak.prominence() >= LEAST_PROMINENCE
        && Stream.concat(Stream.of(oscillation.hz()), oscillation.harmonicsHz().stream())
            .anyMatch(hz -> Math.abs(hz - peak.hz()) <= SAME_HZ);
  }
}
