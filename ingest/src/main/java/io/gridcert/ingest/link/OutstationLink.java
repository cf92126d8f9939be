package io.gridcert.ingest.link;

import io.gridcert.ingest.iec104.Freshness;
import io.gridcert.ingest.signal.Feed;
import io.netty.channel.ChannelFuture;
import io.netty.channel.EventLoop;
import java.net.InetSocketAddress;
import java.time.Duration;

/**
 * An outstation that speaks IEC 60870-5-104.
 *
 * @param t0 the longest wait for a connection
 * @param t1 the longest wait for an answer
 * @param t2 the longest that a received message goes unacknowledged
 * @param t3 the time between test frames
 */
public record OutstationLink(
    InetSocketAddress address,
    int commonAddress,
    Duration t0,
    Duration t1,
    Duration t2,
    Duration t3,
    Duration interrogateEvery,
    Freshness freshness)
    implements Link {

  @Override
  public ChannelFuture open(EventLoop loop, InetSocketAddress resolved, Feed feed) {
    return new OutstationSession(this, feed).overTcp(loop, t0).connect(resolved);
  }
}
