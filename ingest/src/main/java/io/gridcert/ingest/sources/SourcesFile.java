package io.gridcert.ingest.sources;

import io.gridcert.core.text.TextFile;
import io.gridcert.core.text.YamlNode;
import io.gridcert.ingest.estimator.Tuning;
import io.gridcert.ingest.mapping.Mapping;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads a sources file. Every fault is an InputException with the file and the line. */
public final class SourcesFile {
  public static final int FORMAT_VERSION = 1;

  private static final int DEFAULT_BUFFER = 100_000;
  private static final int LARGEST_BUFFER = 10_000_000;
  private static final List<String> COMMON_KEYS =
      List.of("name", "type", "devices", "station", "estimator", "accuracy", "frozenTest");

  private SourcesFile() {}

  public static Sources read(Path path) {
    return read(YamlNode.read(path), path);
  }

  /** Reads text as if it were the content of the file at {@code path}. */
  public static Sources parse(String yaml, Path path) {
    return read(YamlNode.read(TextFile.of(path.toString(), yaml)), path);
  }

  private static Sources read(YamlNode file, Path path) {
    int version = file.integer("formatVersion", FORMAT_VERSION);
    if (version != FORMAT_VERSION) {
      throw file.get("formatVersion")
          .error(
              "this release reads formatVersion %d, not %d; upgrade gridcert if the file is newer"
                  .formatted(FORMAT_VERSION, version));
    }
    file.allowOnly("formatVersion", "sources", "estimator", "buffer");
    Tuning tuning = SourceSettingsReader.tuning(file, Tuning.DEFAULT);
    List<Source> sources = new ArrayList<>();
    Map<String, Integer> lines = new HashMap<>();
    for (YamlNode entry : nonEmpty(file, "sources")) {
      requireUnique(lines, entry.get("name"), "source", "give each its own name");
      sources.add(source(entry, path, tuning));
    }
    return new Sources(
        List.copyOf(sources),
        SourceSettingsReader.whole(file, "buffer", DEFAULT_BUFFER, 1, LARGEST_BUFFER));
  }

  private static Source source(YamlNode entry, Path path, Tuning tuning) {
    SourceType type = entry.get("type").asChoice(SourceType.class);
    entry.allowOnly(Stream.concat(COMMON_KEYS.stream(), type.keys(entry).stream()).toList());
    var reader = new MappingReader(entry, type, SourceSettingsReader.tuning(entry, tuning));
    List<Mapping> devices = new ArrayList<>();
    Map<String, Integer> lines = new HashMap<>();
    for (YamlNode device : nonEmpty(entry, "devices")) {
      devices.add(reader.device(device));
      requireUnique(lines, device.get("id"), "device", "map it once in each source");
    }
    return new Source(
        entry.text("name"), type.origin(entry, path, reader.channels()), List.copyOf(devices));
  }

  private static List<YamlNode> nonEmpty(YamlNode parent, String key) {
    List<YamlNode> items = parent.get(key).asList();
    if (items.isEmpty()) {
      throw parent.get(key).error("'" + key + "' is empty; add at least one");
    }
    return items;
  }

  private static void requireUnique(
      Map<String, Integer> lines, YamlNode name, String kind, String advice) {
    Integer first = lines.putIfAbsent(name.asText(), name.line());
    if (first != null) {
      throw name.error(
          "the %s '%s' is on line %d too; %s".formatted(kind, name.asText(), first, advice));
    }
  }
}
