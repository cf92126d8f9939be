package io.gridcert.messaging.message;

import io.gridcert.core.api.Internal;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What each of a list of outages would leave.
 *
 * @param total how many are studied
 * @param pending how many of them have no finding that still stands
 * @param counts the others, by finding
 * @param worst the worst of those others, worst first
 */
@Internal
public record OutageStudy(
    int total, int pending, Map<Modes.Finding, Integer> counts, List<OutageFinding> worst) {

  /**
   * One outage's finding.
   *
   * @param outage as it was given, such as {@code 16-17/1} or a device's id
   * @param cause a code for why the finding is unknown; null in any other
   * @param pointTime the time of the point that the outage was taken from
   * @param mode the least damped one, without its shape; null if none was found
   * @param advice a redispatch to make beforehand; null if no mode is weak, or none was sought yet
   */
  @Internal
  public record OutageFinding(
      String outage,
      Modes.Finding finding,
      @Nullable String cause,
      String detail,
      Instant pointTime,
      Modes.@Nullable Mode mode,
      @Nullable RedispatchAdvice advice) {
    private OutageFinding doubted(String doubt, String why) {
      return finding == Modes.Finding.STABLE
          ? new OutageFinding(outage, Modes.Finding.UNKNOWN, doubt, why, pointTime, mode, advice)
          : this;
    }
  }

  public OutageStudy {
    Map<Modes.Finding, Integer> all = new EnumMap<>(Modes.Finding.class);
    for (Modes.Finding each : Modes.Finding.values()) {
      all.put(each, counts.getOrDefault(each, 0));
    }
    counts = Collections.unmodifiableMap(all);
    worst = List.copyOf(worst);
  }

  OutageStudy doubted(String cause, String why) {
    Map<Modes.Finding, Integer> left = new EnumMap<>(counts);
    left.merge(Modes.Finding.UNKNOWN, counts.getOrDefault(Modes.Finding.STABLE, 0), Integer::sum);
    left.remove(Modes.Finding.STABLE);
    return new OutageStudy(
        total, pending, left, worst.stream().map(one -> one.doubted(cause, why)).toList());
  }
}
