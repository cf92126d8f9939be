package io.gridcert.ingest.discovery;

import io.gridcert.core.text.YamlWriter;
import io.gridcert.ingest.signal.Channel;
import io.gridcert.ingest.signal.Phasor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A voltage or a current: one phasor channel, or a magnitude's column with its angle's.
 *
 * @param name without the word for a magnitude, and without a unit
 * @param unit in lower case; empty if the source does not say
 * @param yaml how a sources file names it
 */
record SeenPhasor(
    List<ChannelReading> parts,
    String name,
    boolean current,
    String unit,
    String yaml,
    Phasor value) {
  private static final Pattern UNIT = Pattern.compile("\\s*[\\[(]([^\\])]*)[\\])]\\s*$");
  private static final Pattern MAGNITUDE =
      Pattern.compile("(?i)(.*?)(?:[ _.:-]*(?:magnitude|mag|amplitude|rms)|(?<=[VUIvui])m)");
  private static final Pattern ANGLE =
      Pattern.compile("(?i)(.*?)(?:[ _.:-]*(?:angle|ang|phase)|(?<=[VUIvui])a)");
  private static final Pattern CURRENT_NAME =
      Pattern.compile("(?i).*(?:current|(?<![a-z])i[abcp+123]?$).*");
  private static final Pattern VOLTAGE_NAME =
      Pattern.compile("(?i).*(?:volt|(?<![a-z])[vu][abcp+123]?$).*");

  /** A source's own phasors, or, if it has none, those that its columns make. */
  static List<SeenPhasor> among(List<ChannelReading> station) {
    List<SeenPhasor> whole =
        station.stream()
            .filter(reading -> reading.channel().kind() == Channel.Kind.PHASOR)
            .filter(reading -> reading.channel().unit().matches("[VA]"))
            // A relay's recorded magnitude is no waveform.
            .filter(reading -> !reading.channel().name().matches("(?is).*\\bmag(nitude)?\\b.*"))
            .map(SeenPhasor::whole)
            .toList();
    return whole.isEmpty() ? pairs(station) : whole;
  }

  private static SeenPhasor whole(ChannelReading reading) {
    Channel channel = reading.channel();
    return new SeenPhasor(
        List.of(reading),
        channel.name(),
        channel.unit().equals("A"),
        channel.unit().toLowerCase(Locale.ROOT),
        YamlWriter.text(reading.reference()),
        reading.phasor());
  }

  private static List<SeenPhasor> pairs(List<ChannelReading> station) {
    Map<String, ChannelReading> angles = new HashMap<>();
    station.forEach(reading -> stem(ANGLE, reading).ifPresent(s -> angles.put(s, reading)));
    List<SeenPhasor> found = new ArrayList<>();
    for (ChannelReading magnitude : station) {
      String stem = stem(MAGNITUDE, magnitude).orElse(null);
      ChannelReading angle = stem == null ? null : angles.get(stem);
      if (stem == null || angle == null) {
        continue;
      }
      String unit = unit(magnitude);
      boolean current =
          unit.isEmpty() ? CURRENT_NAME.matcher(stem).matches() : unit.matches("k?a.*");
      if (current || unit.matches("k?v.*") || VOLTAGE_NAME.matcher(stem).matches()) {
        boolean radians = unit(angle).startsWith("rad");
        String yaml =
            "{magnitude: %s, %s: %s}"
                .formatted(
                    YamlWriter.text(magnitude.reference()),
                    radians ? "angleRad" : "angleDeg",
                    YamlWriter.text(angle.reference()));
        double angleRad = radians ? angle.value() : Math.toRadians(angle.value());
        found.add(
            new SeenPhasor(
                List.of(magnitude, angle),
                stem,
                current,
                unit,
                yaml,
                Phasor.polar(magnitude.value(), angleRad)));
      }
    }
    return found;
  }

  private static Optional<String> stem(Pattern ending, ChannelReading reading) {
    Matcher parts = ending.matcher(UNIT.matcher(reading.channel().name()).replaceFirst(""));
    return parts.matches() ? Optional.of(parts.group(1)) : Optional.empty();
  }

  private static String unit(ChannelReading reading) {
    Matcher stated = UNIT.matcher(reading.channel().name());
    String unit = stated.find() ? stated.group(1).strip().toLowerCase(Locale.ROOT) : "";
    return unit.matches("p\\.?u\\.?") ? "" : unit;
  }
}
