package io.gridcert.core.oscillation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The peaks of all devices at one frequency, in one second.
 *
 * @param device the one with the leading peak
 * @param witnesses a few of the devices at which it is abnormal, the largest first
 * @param amplitude the root of the sum of the peaks' squares, like {@code early}, {@code middle}
 *     and {@code late}. Two modes beat at any one device, and far less in this sum.
 * @param overshadowed whether a larger line is so near that the short windows see both
 */
record SpectralLine(
    String device,
    List<String> witnesses,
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
  private static final double LEVEL_RATIO = 1.15;
  private static final int MOST_LINES = 24;
  private static final int MOST_WITNESSES = 8;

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
      List<DevicePeak> same =
          left.stream()
              .filter(each -> each.peak().band() == leader.band())
              .filter(each -> Math.abs(each.peak().hz() - leader.hz()) <= SAME_HZ / stretch)
              .toList();
      List<SpectralPeak> members = same.stream().map(DevicePeak::peak).toList();
      double amplitude = norm(members, SpectralPeak::amplitude);
      lines.add(
          new SpectralLine(
              first.device(),
              same.stream()
                  .filter(each -> each.peak().isAbnormal())
                  .map(DevicePeak::device)
                  .distinct()
                  .limit(MOST_WITNESSES)
                  .toList(),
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

  /** Whether it has kept one size through the window, as a randomly rung mode seldom does. */
  boolean isLevel() {
    return Math.max(early, Math.max(middle, late))
        <= LEVEL_RATIO * Math.min(early, Math.min(middle, late));
  }

  private static double norm(List<SpectralPeak> peaks, ToDoubleFunction<SpectralPeak> part) {
    return Math.sqrt(peaks.stream().mapToDouble(part).map(x -> x * x).sum());
  }
}
