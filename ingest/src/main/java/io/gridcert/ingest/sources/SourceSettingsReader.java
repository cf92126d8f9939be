package io.gridcert.ingest.sources;

import io.gridcert.core.text.Durations;
import io.gridcert.core.text.YamlNode;
import io.gridcert.ingest.estimator.Accuracy;
import io.gridcert.ingest.estimator.Tuning;
import java.math.BigDecimal;
import java.time.Duration;

/** Reads values that have a range, and the blocks that an entry inherits from the one above it. */
final class SourceSettingsReader {
  private static final Duration SHORTEST = Duration.ofMillis(10);

  private SourceSettingsReader() {}

  static Tuning tuning(YamlNode owner, Tuning inherited) {
    if (!owner.has("estimator")) {
      return inherited;
    }
    YamlNode block =
        owner.get("estimator").allowOnly("rate", "window", "history", "tolerance", "maxRamp");
    var tuning =
        new Tuning(
            number(block, "rate", inherited.rate(), 0.01, 250),
            duration(block, "window", inherited.window(), Duration.ofMinutes(1)),
            duration(block, "history", inherited.history(), Duration.ofMinutes(10)),
            number(block, "tolerance", inherited.tolerance(), 1e-6, 0.2),
            number(block, "maxRamp", inherited.maxRamp(), 0, 1));
    if (tuning.history().compareTo(tuning.window()) < 0) {
      throw block.error(
          "history is %s, less than the window; lengthen it"
              .formatted(Durations.format(tuning.history())));
    }
    return tuning;
  }

  static Accuracy accuracy(YamlNode owner, Accuracy inherited) {
    if (!owner.has("accuracy")) {
      return inherited;
    }
    YamlNode block = owner.get("accuracy").allowOnly("v", "power", "powerMva", "angleDeg");
    return new Accuracy(
        number(block, "v", inherited.v(), 0, 0.2),
        number(block, "power", inherited.power(), 0, 0.2),
        number(block, "powerMva", inherited.powerMva(), 0, 10_000),
        number(block, "angleDeg", inherited.angleDeg(), 0, 180));
  }

  static double number(YamlNode owner, String key, double absent, double least, double most) {
    double value = owner.number(key, absent);
    if (value < least || value > most) {
      throw outOfRange(owner, key, plain(least), plain(most));
    }
    return value;
  }

  static int whole(YamlNode owner, String key, int absent, int least, int most) {
    return owner.has(key) ? whole(owner, key, least, most) : absent;
  }

  static int whole(YamlNode owner, String key, int least, int most) {
    int value = owner.integer(key);
    if (value < least || value > most) {
      throw outOfRange(owner, key, plain(least), plain(most));
    }
    return value;
  }

  static Duration duration(YamlNode owner, String key, Duration absent, Duration longest) {
    Duration value = owner.duration(key, absent);
    if (owner.has(key) && (value.compareTo(SHORTEST) < 0 || value.compareTo(longest) > 0)) {
      throw outOfRange(owner, key, Durations.format(SHORTEST), Durations.format(longest));
    }
    return value;
  }

  /** A factor of zero would turn every measurement into the same number. */
  static double factor(YamlNode owner, String key) {
    double value = owner.number(key, 1);
    if (value == 0) {
      throw owner.get(key).error(key + " is 0; give the factor, or remove the key");
    }
    return value;
  }

  private static RuntimeException outOfRange(
      YamlNode owner, String key, String least, String most) {
    return owner.get(key).error(key + " is " + owner.text(key) + "; give " + least + " to " + most);
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
