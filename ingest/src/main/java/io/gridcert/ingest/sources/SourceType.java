package io.gridcert.ingest.sources;

import io.gridcert.core.text.YamlNode;
import io.gridcert.ingest.c37118.FeedAdapter;
import io.gridcert.ingest.mapping.ChannelName;
import java.nio.file.Path;
import java.util.List;

/** The values of {@code type}: each with its own keys, and the origin that they describe. */
enum SourceType {
  C37118 {
    @Override
    List<String> keys(YamlNode entry) {
      return entry.has("file") ? Origins.recordingKeys("idCode") : Origins.PMU_KEYS;
    }

    @Override
    Origin origin(YamlNode entry, Path sourcesFile, List<ChannelName> mapped) {
      if (!entry.has("file")) {
        return Origins.pmu(entry);
      }
      Integer idCode = Origins.idCode(entry);
      return Origins.recorded(
          entry, sourcesFile, (file, feed) -> FeedAdapter.recording(file, idCode, feed));
    }
  };

  abstract List<String> keys(YamlNode entry);

  abstract Origin origin(YamlNode entry, Path sourcesFile, List<ChannelName> mapped);

  /** Whether values are reported on change, and hold until the next. */
  boolean holdsValues() {
    return false;
  }
}
