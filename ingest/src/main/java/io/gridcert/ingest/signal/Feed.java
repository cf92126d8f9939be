package io.gridcert.ingest.signal;

import io.gridcert.core.api.Internal;
import java.util.List;

/** Takes what one source delivers, from one thread at a time. */
public interface Feed {
  /** Comes before the first scan, and again whenever the channels change. */
  void channels(List<Channel> channels);

  void scan(Scan scan);

  /** Something arrived that could not be used. */
  void discarded(Discard cause, String detail);

  /** A measurement of this source was discarded, so nothing vouches for the values before it. */
  @Internal
  default void unreadable(Discard cause, String detail) {
    discarded(cause, detail);
  }
}
