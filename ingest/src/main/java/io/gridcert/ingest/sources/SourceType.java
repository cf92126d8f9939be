package io.gridcert.ingest.sources;

import io.gridcert.core.text.Timestamps;
import io.gridcert.core.text.Timestamps.DateOrder;
import io.gridcert.core.text.YamlNode;
import io.gridcert.ingest.c37118.FeedAdapter;
import io.gridcert.ingest.comtrade.ComtradeRecording;
import io.gridcert.ingest.comtrade.Header;
import io.gridcert.ingest.comtrade.HeaderReader;
import io.gridcert.ingest.csv.CsvRecording;
import io.gridcert.ingest.mapping.ChannelName;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;

/** The values of {@code type}: each with its own keys, and the origin that they describe. */
enum SourceType {
  C37118 {
    @Override
    List<String> keys(YamlNode entry) {
      return entry.has("file") ? OriginReader.recordingKeys("idCode") : OriginReader.PMU_KEYS;
    }

    @Override
    Origin origin(YamlNode entry, Path sourcesFile, List<ChannelName> mapped) {
      if (!entry.has("file")) {
        return OriginReader.pmu(entry);
      }
      Integer idCode = OriginReader.idCode(entry);
      return OriginReader.recorded(
          entry, sourcesFile, (file, feed) -> FeedAdapter.recording(file, idCode, feed));
    }
  },

  IEC104 {
    @Override
    List<String> keys(YamlNode entry) {
      return OriginReader.OUTSTATION_KEYS;
    }

    @Override
    Origin origin(YamlNode entry, Path sourcesFile, List<ChannelName> mapped) {
      return OriginReader.outstation(entry);
    }

    @Override
    boolean holdsValues() {
      return true;
    }
  },

  COMTRADE {
    @Override
    List<String> keys(YamlNode entry) {
      return OriginReader.recordingKeys("zone", "dateOrder");
    }

    @Override
    Origin origin(YamlNode entry, Path sourcesFile, List<ChannelName> mapped) {
      ZoneId zone = entry.find("zone").map(node -> node.as(Timestamps::zone)).orElse(null);
      DateOrder order = entry.find("dateOrder").map(n -> n.asChoice(DateOrder.class)).orElse(null);
      boolean keepTimes = entry.flag("keepTimes", false);
      return OriginReader.recorded(
          entry,
          sourcesFile,
          (file, feed) -> {
            Header header = HeaderReader.read(ComtradeRecording.sibling(file, "cfg"), zone, order);
            if (keepTimes && !header.zoneKnown()) {
              throw entry.error(
                  file
                      + " names no time zone; to keep its times, add 'zone: UTC' or the zone's name");
            }
            return new ComtradeRecording(file, header, feed);
          });
    }
  },

  CSV {
    @Override
    List<String> keys(YamlNode entry) {
      return OriginReader.recordingKeys("time", "stat", "zone", "dateOrder");
    }

    @Override
    Origin origin(YamlNode entry, Path sourcesFile, List<ChannelName> mapped) {
      var columns =
          new CsvRecording.Columns(
              entry.find("time").map(YamlNode::asText).orElse(null),
              entry.find("stat").map(YamlNode::asText).orElse(null),
              mapped.stream().map(ChannelName::name).toList());
      Timestamps timestamps = Timestamps.fromKeys(entry);
      return OriginReader.recorded(
          entry, sourcesFile, (file, feed) -> CsvRecording.open(file, columns, timestamps, feed));
    }
  };

  abstract List<String> keys(YamlNode entry);

  abstract Origin origin(YamlNode entry, Path sourcesFile, List<ChannelName> mapped);

  /** Whether values are reported on change, and hold until the next. */
  boolean holdsValues() {
    return false;
  }
}
