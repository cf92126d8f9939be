package io.gridcert.ingest.link;

import io.gridcert.ingest.signal.Feed;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.EventLoop;
import io.netty.util.concurrent.Future;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps one link open, with back-off between attempts. Its state is confined to its event loop. */
public final class Connection {
  private static final Duration FIRST_WAIT = Duration.ofMillis(200);
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

  /** A connection that lasts this long was a success, so the back-off starts again. */
  private static final Duration LASTING = Duration.ofSeconds(30);

  private final Link link;
  private final EventLoop loop;
  private final Executor lookups;
  private final Feed feed;
  private final Consumer<String> lost;
  private @Nullable Channel channel;
  private long waitMs = FIRST_WAIT.toMillis();
  private volatile boolean closed;

  /**
   * Makes a connection that is not yet started.
   *
   * @param lookups resolves host names, which can block for seconds
   * @param lost hears why an attempt failed or a connection ended
   */
  public Connection(Link link, EventLoop loop, Executor lookups, Feed feed, Consumer<String> lost) {
    this.link = link;
    this.loop = loop;
    this.lookups = lookups;
    this.feed = feed;
    this.lost = lost;
  }

  public void start() {
    if (!closed) {
      lookups.execute(this::resolve);
    }
  }

  /** Wait for the result before stopping the loop, or the source gets no last word. */
  public Future<?> close() {
    closed = true;
    return loop.submit(
        () -> {
          if (channel != null) {
            channel.pipeline().fireUserEventTriggered(ProtocolSession.LEAVING);
            var unused = channel.close();
          }
        });
  }

  private void resolve() {
    var address = new InetSocketAddress(link.address().getHostString(), link.address().getPort());
    if (!closed) {
      loop.execute(() -> open(address));
    }
  }

  private void open(InetSocketAddress address) {
    if (closed || address.isUnresolved()) {
      retry("the host name is not known");
      return;
    }
    ChannelFuture attempt = link.open(loop, address, feed);
    channel = attempt.channel();
    attempt.addListener(done -> watch(attempt));
  }

  private void watch(ChannelFuture attempt) {
    Channel opened = attempt.channel();
    if (!attempt.isSuccess()) {
      retry(whyClosed(opened, String.valueOf(attempt.cause().getMessage())));
      return;
    }
    long openedAt = System.nanoTime();
    opened
        .closeFuture()
        .addListener(
            done -> {
              if (System.nanoTime() - openedAt > LASTING.toNanos()) {
                waitMs = FIRST_WAIT.toMillis();
              }
              retry(whyClosed(opened, "the other end closed the connection"));
            });
  }

  private static String whyClosed(Channel channel, String otherwise) {
    return Objects.requireNonNullElse(channel.attr(ProtocolSession.WHY_CLOSED).get(), otherwise);
  }

  private void retry(String why) {
    if (closed) {
      return;
    }
    lost.accept(link.address().getHostString() + ":" + link.address().getPort() + ": " + why);
    // Jitter keeps a thousand sources from returning to one concentrator at the same moment.
    long delayMs = ThreadLocalRandom.current().nextLong(waitMs / 2, waitMs + 1);
    waitMs = Math.min(2 * waitMs, LONGEST_WAIT.toMillis());
    var unused = loop.schedule(this::start, delayMs, TimeUnit.MILLISECONDS);
  }
}
