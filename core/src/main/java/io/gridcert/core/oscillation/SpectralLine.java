package io.gridcert.core.oscillation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The peaks of all devices at one frequency, in one second.
 *
 * @param device the one with the leading peak
 * @param amplitude the root of the sum of the peaks' squares, like {@code early}, {@code middle}
 *     and {@code late}. Two modes beat at any one device, and far less in this sum.
 * @param overshadowed whether a larger line is so near that the short windows see both
 */
record SpectralLine(
    String device,
    SpectralPeak leader,
    double hz,
    double prominence,
    double amplitude,
    double early,
    double middle,
    double late,
    boolean overshadowed) {
  static final double SAME_HZ = 0.035;

  /** A window cannot part two lines that are closer. */
  static final double RESOLUTION_HZ = 0.07;

  private static final double SHORT_LOBE_HZ = 0.25;
  private static final int MOST_LINES = 24;

  private record DevicePeak(String device, SpectralPeak peak) {}

  /** Abnormal lines come first, and then the larger. */
  static List<SpectralLine> of(List<DeviceScan> scans) {
    List<DevicePeak> left = new ArrayList<>();
    for (DeviceScan scan : scans) {
      scan.peaks().forEach(peak -> left.add(new DevicePeak(scan.batch().device(), peak)));
    }
    left.sort(
        Comparator.comparing((DevicePeak each) -> !each.peak().isAbnormal())
            .thenComparingDouble(each -> -each.peak().amplitude())
            .thenComparing(DevicePeak::device));
    List<SpectralLine> lines = new ArrayList<>();
    while (!left.isEmpty() && lines.size() < MOST_LINES) {
      DevicePeak first = left.get(0);
      SpectralPeak leader = first.peak();
      int stretch = leader.band().stretch;
      List<SpectralPeak> members =
          left.stream()
              .map(DevicePeak::peak)
              .filter(peak -> peak.band() == leader.band())
              .filter(peak -> Math.abs(peak.hz() - leader.hz()) <= SAME_HZ / stretch)
              .toList();
      double amplitude = norm(members, SpectralPeak::amplitude);
      lines.add(
          new SpectralLine(
              first.device(),
              leader,
              members.stream()
                  .mapToDouble(peak -> peak.hz() * Math.pow(peak.amplitude() / amplitude, 2))
                  .sum(),
              members.stream().mapToDouble(SpectralPeak::prominence).max().orElseThrow(),
              amplitude,
              norm(members, SpectralPeak::early),
              norm(members, SpectralPeak::middle),
              norm(members, SpectralPeak::late),
              lines.stream()
                  .anyMatch(
                      larger -> Math.abs(larger.hz - leader.hz()) < SHORT_LOBE_HZ / stretch)));
      left.removeIf(each -> Math.abs(each.peak().hz() - leader.hz()) < RESOLUTION_HZ / stretch);
    }
    return lines;
  }

  /** Whether it is there now, and is not dying out as a ring-down does. */
  boolean isSustained() {
    return !overshadowed && late >= 0.87 * middle && late >= 0.8 * early && late >= 0.7 * amplitude;
  }

  private static double norm(List<SpectralPeak> peaks, ToDoubleFunction<SpectralPeak> part) {
    return Math.sqrt(peaks.stream().mapToDouble(part).map(x -> x * x).sum());
  }
}
