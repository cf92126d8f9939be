package io.gridcert.ingest.link;

import io.gridcert.ingest.signal.Feed;
import io.netty.channel.ChannelFuture;
import io.netty.channel.EventLoop;
import java.net.InetSocketAddress;

/** How to reach one live source. */
public interface Link {
  /** Not yet resolved. */
  InetSocketAddress address();

  /** Makes one attempt. The source feeds {@code feed}, on the loop, until the channel closes. */
  ChannelFuture open(EventLoop loop, InetSocketAddress resolved, Feed feed);
}
