package io.gridcert.ingest.discovery;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.device.Device;
import io.gridcert.core.text.YamlWriter;
import io.gridcert.ingest.discovery.DeviceMatcher.Match;
import io.gridcert.ingest.signal.Channel;
import io.gridcert.ingest.sources.SourcesFile;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A sources file for a person to check.
 *
 * @param terminals how many voltages and currents were paired
 * @param matched how many of those have the id of a device of the grid
 */
@Internal
public record SourcesDraft(String text, int terminals, int matched) {
  private static final String INDENT = "      ";
  private static final int MOST_LISTED = 100;

  /** With no devices, the ids come from the channels' names. */
  public static SourcesDraft of(
      SourceSurvey survey, List<Device> devices, @Nullable NetworkModel network) {
    Map<List<String>, List<ChannelReading>> stations =
        survey.readings().stream()
            .collect(
                Collectors.groupingBy(
                    ChannelReading::station, LinkedHashMap::new, Collectors.toList()));
    List<MeasuredTerminal> terminals =
        stations.values().stream().flatMap(all -> MeasuredTerminal.among(all).stream()).toList();
    var matcher = new DeviceMatcher(devices, network);
    List<Optional<Match>> matches = matcher.match(terminals);

    YamlWriter yaml = head(survey);
    Set<String> taken =
        devices.stream().map(Device::id).collect(Collectors.toCollection(HashSet::new));
    Set<ChannelReading> used = new HashSet<>();
    for (int i = 0; i < terminals.size(); i++) {
      MeasuredTerminal terminal = terminals.get(i);
      Optional<Match> match = matches.get(i);
      boolean alone =
          terminals.stream().filter(t -> t.channel().equals(terminal.channel())).count() == 1;
      var entry = new TerminalEntry(yaml, terminal);
      entry.identity(
          match.map(m -> m.device().id()).orElseGet(() -> newId(terminal, alone, taken)),
          match
              .map(SourcesDraft::remark)
              .orElse("check: give its id in the grid file, or add tieLine: true"),
          stationKey(terminal.channel(), stations.keySet()));
      Device device = match.map(Match::device).orElse(null);
      entry.voltage(device == null ? null : matcher.busOf(device).orElse(null));
      entry.current(device);
      entry.switches(device, alone);
      used.addAll(entry.used());
    }
    if (terminals.isEmpty()) {
      yaml.comment(INDENT, "No voltage and current were found together. An entry looks like this:");
      yaml.comment(
          INDENT,
          survey.type().equals("iec104") || survey.type().equals("csv")
              ? "- {id: ..., baseKv: ..., ratingMva: ..., kv: ..., pMw: ..., qMvar: ...}"
              : "- {id: ..., baseKv: ..., ratingMva: ..., voltage: ..., current: ...}");
    }
    stations.values().forEach(station -> listUnused(yaml, station, used));
    int matched = (int) matches.stream().filter(Optional::isPresent).count();
    return new SourcesDraft(yaml.toString(), terminals.size(), matched);
  }

  private static YamlWriter head(SourceSurvey survey) {
    var yaml = new YamlWriter();
    yaml.comment(
        "",
        "A draft. Settle each line that says \"check\": a wrong mapping gives a wrong verdict.");
    yaml.comment("", "Try it with: gridcert ingest THIS-FILE --print --duration 5s");
    yaml.line("formatVersion: " + SourcesFile.FORMAT_VERSION);
    yaml.line("sources:");
    yaml.line("  - name: " + survey.type());
    yaml.line("    type: " + survey.type());
    survey.originLines().forEach(line -> yaml.line("    " + line));
    if (survey.repeats()) {
      yaml.comment("    ", "frozenTest: false  # check: no value moved. Only for a simulation");
    }
    yaml.line("    devices:");
    return yaml;
  }

  private static String remark(Match match) {
    return switch (match.evidence()) {
      case ID -> "named by the source";
      case BUS -> "check: the source names its bus, where it is the only device";
      case POWER -> "check: matched only by its power, which is near this device's dispatch";
    };
  }

  /** Never an id of the grid: that would pass for a match. */
  private static String newId(MeasuredTerminal terminal, boolean alone, Set<String> taken) {
    String own = terminal.current().name().replaceFirst("(?i)[ _.:-]+(i|current)$", "");
    String station = terminal.channel().station();
    String wanted = (alone && !station.isBlank() ? station : station + " " + own).strip();
    String stem = wanted.isEmpty() ? "terminal" : wanted;
    String id = stem;
    for (int number = 2; !taken.add(id); number++) {
      id = stem + " (" + number + ")";
    }
    return id;
  }

  private static @Nullable String stationKey(Channel channel, Set<List<String>> stations) {
    if (stations.size() == 1) {
      return null;
    }
    String name = channel.station();
    long namesakes =
        stations.stream()
            .filter(s -> s.get(0).equalsIgnoreCase(name) || s.get(1).equals(name))
            .count();
    return namesakes == 1 && !name.isBlank() ? name : channel.stationId();
  }

  private static void listUnused(
      YamlWriter yaml, List<ChannelReading> station, Set<ChannelReading> used) {
    // COMTRADE offers each waveform twice, as a phasor and as a sample.
    Set<String> phasors = new HashSet<>();
    station.stream()
        .filter(reading -> reading.channel().kind() == Channel.Kind.PHASOR)
        .forEach(reading -> phasors.add(reading.channel().name()));
    List<String> unused =
        station.stream()
            .filter(reading -> !used.contains(reading) && !reading.channel().name().isBlank())
            .filter(
                r ->
                    r.channel().kind() != Channel.Kind.ANALOG
                        || !phasors.contains(r.channel().name()))
            .map(SourcesDraft::shown)
            .toList();
    if (!unused.isEmpty()) {
      String name = station.get(0).channel().station();
      int more = unused.size() - MOST_LISTED;
      yaml.comment(
          INDENT,
          "Not mapped%s: %s%s"
              .formatted(
                  name.isBlank() ? "" : ", at station " + name,
                  String.join(", ", more > 0 ? unused.subList(0, MOST_LISTED) : unused),
                  more > 0 ? " and " + more + " more" : ""));
    }
  }

  private static String shown(ChannelReading reading) {
    boolean phasor = reading.channel().kind() == Channel.Kind.PHASOR;
    String value = TerminalEntry.rounded(phasor ? reading.phasor().magnitude() : reading.value());
    return "%s (%s)"
        .formatted(reading.reference(), (value + " " + reading.channel().unit()).strip());
  }
}
