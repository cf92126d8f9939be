package io.gridcert.ingest.sources;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.Timestamps;
import io.gridcert.core.text.YamlNode;
import io.gridcert.ingest.c37118.Command;
import io.gridcert.ingest.iec104.Freshness;
import io.gridcert.ingest.link.LinkAddress;
import io.gridcert.ingest.link.OutstationLink;
import io.gridcert.ingest.link.PmuLink;
import io.gridcert.ingest.signal.Feed;
import io.gridcert.ingest.signal.Recording;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the keys that say where a source is. */
final class OriginReader {
  static final List<String> PMU_KEYS =
      List.of("address", "idCode", "transport", "listen", "configuration", "timeout", "file");

  static final List<String> OUTSTATION_KEYS =
      List.of(
          "address",
          "commonAddress",
          "t0",
          "t1",
          "t2",
          "t3",
          "interrogateEvery",
          "maxDelay",
          "maxAge",
          "timeTags",
          "zone");

  private static final int PMU_TCP_PORT = 4712;
  private static final int PMU_UDP_PORT = 4713;
  private static final int OUTSTATION_PORT = 2404;
  private static final Duration LONGEST_TIMER = Duration.ofDays(1);

  private enum PmuTransport {
    TCP,
    UDP
  }

  private OriginReader() {}

  static List<String> recordingKeys(String... own) {
    return Stream.concat(Stream.of("file", "keepTimes", "speed"), Stream.of(own)).toList();
  }

  static Origin recorded(
      YamlNode entry, Path sourcesFile, BiFunction<Path, Feed, Recording> opener) {
    Path file = entry.get("file").as(name -> existing(sourcesFile, name));
    return new Origin.Recorded(
        file,
        feed -> opener.apply(file, feed),
        entry.flag("keepTimes", false),
        SourceSettingsReader.number(entry, "speed", 1, 0.001, 1_000_000));
  }

  static @Nullable Integer idCode(YamlNode entry) {
    return entry.has("idCode") ? SourceSettingsReader.whole(entry, "idCode", 0, 0xFFFF) : null;
  }

  static Origin pmu(YamlNode entry) {
    InetSocketAddress listen =
        entry.find("listen").map(n -> n.as(OriginReader::local)).orElse(null);
    Command request =
        List.of(Command.SEND_CFG1, Command.SEND_CFG2, Command.SEND_CFG3)
            .get(SourceSettingsReader.whole(entry, "configuration", 2, 1, 3) - 1);
    Duration timeout = timer(entry, "timeout", Duration.ofSeconds(5));
    if (!entry.has("address")) {
      if (listen == null) {
        throw entry.error(
            "say where the stream is: 'address' of a PMU, 'listen' for UDP that is sent"
                + " unasked, or 'file'");
      }
      return new Origin.Live(
          new PmuLink(PmuLink.Mode.SPONTANEOUS, listen, null, idCode(entry), request, timeout));
    }
    boolean tcp = entry.choice("transport", PmuTransport.TCP) == PmuTransport.TCP;
    return new Origin.Live(
        new PmuLink(
            tcp ? PmuLink.Mode.TCP : PmuLink.Mode.UDP,
            entry
                .get("address")
                .as(text -> LinkAddress.parse(text, tcp ? PMU_TCP_PORT : PMU_UDP_PORT)),
            listen,
            SourceSettingsReader.whole(entry, "idCode", 0, 0xFFFF),
            request,
            timeout));
  }

  static Origin outstation(YamlNode entry) {
    Duration interrogateEvery = timer(entry, "interrogateEvery", Duration.ofMinutes(1));
    ZoneId zone = entry.find("zone").map(node -> node.as(Timestamps::zone)).orElse(ZoneOffset.UTC);
    return new Origin.Live(
        new OutstationLink(
            entry.get("address").as(text -> LinkAddress.parse(text, OUTSTATION_PORT)),
            SourceSettingsReader.whole(entry, "commonAddress", 1, 0xFFFF),
            timer(entry, "t0", Duration.ofSeconds(10)),
            timer(entry, "t1", Duration.ofSeconds(15)),
            timer(entry, "t2", Duration.ofMillis(100)),
            timer(entry, "t3", Duration.ofSeconds(1)),
            interrogateEvery,
            new Freshness(
                timer(entry, "maxDelay", Duration.ofSeconds(3)),
                timer(entry, "maxAge", interrogateEvery.multipliedBy(3)),
                entry.flag("timeTags", true) ? zone : null)));
  }

  private static Duration timer(YamlNode entry, String key, Duration usual) {
    return SourceSettingsReader.duration(entry, key, usual, LONGEST_TIMER);
  }

  /** A port alone is on loopback. */
  private static InetSocketAddress local(String text) {
    var named = LinkAddress.parse(text.matches("\\d+") ? "127.0.0.1:" + text : text, PMU_UDP_PORT);
    var resolved = new InetSocketAddress(named.getHostString(), named.getPort());
    if (resolved.isUnresolved() || resolved.getAddress().isMulticastAddress()) {
      throw new InputException(
          "cannot listen on '" + text + "'; give an address of this machine, or 0.0.0.0 for all");
    }
    return resolved;
  }

  private static Path existing(Path sourcesFile, String name) {
    try {
      Path file = sourcesFile.resolveSibling(name);
      if (!Files.isRegularFile(file)) {
        throw new InputException(
            "there is no file " + file + "; paths start from the folder of the sources file");
      }
      return file;
    } catch (InvalidPathException e) {
      throw new InputException("the file's name is not valid: " + e.getReason(), e);
    }
  }
}
