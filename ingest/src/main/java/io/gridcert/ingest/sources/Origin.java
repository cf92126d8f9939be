package io.gridcert.ingest.sources;

import io.gridcert.core.api.Internal;
import io.gridcert.ingest.link.Link;
import io.gridcert.ingest.signal.Feed;
import io.gridcert.ingest.signal.Recording;
import java.nio.file.Path;
import java.util.function.Function;

/** Where a source's measurements come from. */
public sealed interface Origin {
  /** A device on the network. */
  record Live(Link link) implements Origin {}

  /**
   * A file.
   *
   * @param speed seconds of the recording for each second of the replay
   */
  record Recorded(Path file, Function<Feed, Recording> opener, boolean keepTimes, double speed)
      implements Origin {
    /** Times that were squeezed or stretched would change every frequency. */
    @Internal
    public boolean samplesKeepTheirTimes() {
      return keepTimes || speed != 1;
    }
  }
}
