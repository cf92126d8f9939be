package io.gridcert.stream.oscillation;

import io.gridcert.core.oscillation.DeviceSwing;
import io.gridcert.core.oscillation.Oscillation;
import io.gridcert.core.oscillation.Oscillation.EnvelopeTrend;
import io.gridcert.core.oscillation.Oscillation.SwingSize;
import io.gridcert.core.text.Words;
import io.gridcert.messaging.message.AlarmKey;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.OscillationFigures;
import io.gridcert.stream.signal.AlarmIds;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** Words the alarm of an oscillation, and weighs it. */
final class OscillationAlerts {
  private static final double LARGE_MW = 50;
  private static final double LARGE_SHARE_OF_RATING = 0.1;
  private static final double SMALL_MW = 5;
  private static final double SMALL_SHARE_OF_RATING = 0.01;

  /** Every oscillation grows as it begins, so growth counts only after this long. */
  private static final int SETTLING_S = 45;

  private static final double LEAST_SHARE_OF_LARGEST = 0.1;
  private static final int MOST_NAMED = 3;

  private OscillationAlerts() {}

  /** As of one second. Only the ledger knows the bundle, so the hashes are empty. */
  static Alert raised(Oscillation oscillation, long second, Instant now) {
    String subject = hertz(oscillation.detectedHz());
    long detectedMs = 1000 * oscillation.detectedSecond();
    OscillationFigures figures = figures(oscillation);
    return Alert.builder(Alert.Kind.OSCILLATION)
        .id(AlarmIds.of(new AlarmKey(Alert.Kind.OSCILLATION, null, subject), detectedMs))
        .subject(subject)
        .devices(
            Stream.concat(figures.sources().stream(), swinging(oscillation).stream())
                .distinct()
                .toList())
        .event(Alert.Event.RAISED)
        .severity(severity(oscillation, second))
        .since(Instant.ofEpochSecond(oscillation.startSecond()))
        .time(Instant.ofEpochMilli(detectedMs))
        .issuedAt(now)
        .message(message(oscillation))
        .reason(figures.sourceFinding())
        .oscillation(figures)
        .bundleHash("")
        .build();
  }

  static Alert cleared(Oscillation ended, long second, Instant now) {
    if (ended.lost()) {
      String why =
          "No device that showed the oscillation at %s has been measured for an hour. It may still be there."
              .formatted(hertz(ended.hz()));
      return raised(ended, second, now).cleared(Instant.ofEpochSecond(second), why, now);
    }
    String why =
        ended.folded()
            ? "The line at %s is a harmonic of an oscillation that has its own alarm."
                .formatted(hertz(ended.hz()))
            : "The oscillation at %s has ended, after about %d s. It reached %s. %s"
                .formatted(
                    hertz(ended.hz()),
                    Objects.requireNonNullElse(ended.endSecond(), second) - ended.startSecond(),
                    amplitudes(ended.peak()),
                    ended.source().devices().isEmpty()
                        ? "No source was named."
                        : ended.source().sentence());
    return raised(ended, second, now).cleared(Instant.ofEpochSecond(second), why, now);
  }

  /** Those with a notable part in it, the largest first. */
  static List<String> swinging(Oscillation oscillation) {
    double largest =
        oscillation.devices().stream().mapToDouble(DeviceSwing::amplitudeMva).max().orElse(0);
    return oscillation.devices().stream()
        .filter(swing -> swing.amplitudeMva() >= LEAST_SHARE_OF_LARGEST * largest)
        .map(DeviceSwing::device)
        .toList();
  }

  /** By its greatest size so far, and one step more while it keeps growing. */
  private static Alert.Severity severity(Oscillation oscillation, long second) {
    if (isUnsized(oscillation)) {
      return Alert.Severity.MEDIUM;
    }
    SwingSize peak = oscillation.peak();
    double mw = Math.max(peak.mw(), peak.mvar());
    boolean growing =
        oscillation.trend() == EnvelopeTrend.GROWING
            && second - oscillation.startSecond() >= SETTLING_S;
    if (mw >= LARGE_MW || peak.shareOfRating() >= LARGE_SHARE_OF_RATING) {
      return Alert.Severity.HIGH;
    }
    if (mw >= SMALL_MW || peak.shareOfRating() >= SMALL_SHARE_OF_RATING) {
      return growing ? Alert.Severity.HIGH : Alert.Severity.MEDIUM;
    }
    return growing ? Alert.Severity.MEDIUM : Alert.Severity.ADVISORY;
  }

  /** A job that was restored during its onset has detected it, and lacks the samples to size it. */
  private static boolean isUnsized(Oscillation oscillation) {
    return oscillation.devices().isEmpty();
  }

  private static OscillationFigures figures(Oscillation oscillation) {
    return new OscillationFigures(
        rounded(oscillation.hz()),
        oscillation.harmonicsHz().stream().map(OscillationAlerts::rounded).toList(),
        rounded(oscillation.size().mw()),
        rounded(oscillation.size().mvar()),
        rounded(oscillation.growthPerS()),
        Words.spelling(oscillation.trend()),
        Words.spelling(oscillation.source().outcome()),
        oscillation.source().devices(),
        oscillation.source().sentence());
  }

  private static String message(Oscillation oscillation) {
    if (isUnsized(oscillation)) {
      return "There is an oscillation at %s. Its size and source are not known yet."
          .formatted(hertz(oscillation.hz()));
    }
    List<String> most = swinging(oscillation).stream().limit(MOST_NAMED).toList();
    return "An oscillation at %s, of %s, is %s. %s%s"
        .formatted(
            hertz(oscillation.hz()),
            amplitudes(oscillation.size()),
            Words.spelling(oscillation.trend()),
            oscillation.source().sentence(),
            most.isEmpty() ? "" : " The largest swing is at " + String.join(", then ", most) + ".");
  }

  private static String hertz(double hz) {
    return String.format(Locale.ROOT, "%.2f Hz", hz);
  }

  private static String amplitudes(SwingSize size) {
    int decimals = Math.max(size.mw(), size.mvar()) < 1 ? 3 : 1;
    return "±%s MW and ±%s Mvar"
        .formatted(plain(size.mw(), decimals), plain(size.mvar(), decimals));
  }

  private static String plain(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  /** To a kilowatt, or a millihertz, which keeps a message short. */
  static double rounded(double value) {
    return Math.rint(1000 * value) / 1000;
  }
}
