package io.gridcert.verification.fuzz;

import io.gridcert.ingest.signal.Channel;
import io.gridcert.ingest.signal.Discard;
import io.gridcert.ingest.signal.Feed;
import io.gridcert.ingest.signal.Scan;
import java.util.List;

/** Asks a scan for everything that it holds, since values are decoded only on demand. */
final class ExhaustiveScanReader implements Feed {
  private List<Channel> channels = List.of();

  @Override
  public void channels(List<Channel> announced) {
    channels = announced;
  }

  @Override
  public void scan(Scan scan) {
    for (int i = 0; i < channels.size(); i++) {
      Object value = channels.get(i).kind() == Channel.Kind.PHASOR ? scan.phasor(i) : scan.value(i);
      var unused = List.of(value, scan.timeMicros(), scan.quality(i), scan.clockErrorSeconds(i));
    }
  }

  @Override
  public void discarded(Discard cause, String detail) {}
}
