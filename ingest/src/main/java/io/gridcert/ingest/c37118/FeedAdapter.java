package io.gridcert.ingest.c37118;

import io.gridcert.ingest.signal.ByteRecording;
import io.gridcert.ingest.signal.Discard;
import io.gridcert.ingest.signal.Feed;
import io.gridcert.ingest.signal.Recording;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Hands the data frames of one IDCODE to a feed. */
public final class FeedAdapter implements StreamDecoder.Listener {
  private final Feed feed;
  private @Nullable Integer idCode;
  private @Nullable Configuration announced;

  /** With no IDCODE, it follows the first that sends data. */
  public FeedAdapter(Feed feed, @Nullable Integer idCode) {
    this.feed = feed;
    this.idCode = idCode;
  }

  public static Recording recording(Path path, @Nullable Integer idCode, Feed feed) {
    var decoder = new StreamDecoder(new FeedAdapter(feed, idCode));
    return new ByteRecording(path, decoder::accept, decoder::end);
  }

  @Override
  public void data(DataFrame frame) {
    int sender = frame.configuration().idCode();
    if (idCode == null) {
      idCode = sender;
    }
    if (idCode != sender) {
      feed.discarded(
          Discard.UNCONFIGURED,
          "ignored a frame of IDCODE " + sender + ", as this source reads idCode " + idCode);
      return;
    }
    if (!frame.configuration().equals(announced)) {
      feed.channels(frame.channels());
    }
    announced = frame.configuration();
    feed.scan(frame);
  }

  @Override
  public void discarded(Discard cause, String detail) {
    feed.discarded(cause, detail);
  }

  @Override
  public void unreadable(int sender, Discard cause, String detail) {
    if (idCode == null || idCode == sender) {
      feed.unreadable(cause, detail);
    } else {
      feed.discarded(cause, detail);
    }
  }
}
