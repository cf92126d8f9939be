package io.gridcert.ingest.signal;

import java.util.List;

/** Takes what one source delivers, from one thread at a time. */
public interface Feed {
  /** Comes before the first scan, and again whenever the channels change. */
  void channels(List<Channel> channels);

  void scan(Scan scan);

  /** Something arrived that could not be used. */
  void discarded(Discard cause, String detail);
}
