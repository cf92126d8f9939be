package io.gridcert.ingest.link;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.AttributeKey;
import io.netty.util.ReferenceCountUtil;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One connection's conversation, with a steady tick for its timers. */
abstract class ProtocolSession extends ChannelInboundHandlerAdapter {
  static final AttributeKey<String> WHY_CLOSED =
      AttributeKey.valueOf(ProtocolSession.class, "whyClosed");

  /** The event that comes just before ingest closes a connection to stop. */
  static final Object LEAVING = new Object();

  private final Duration tickInterval;
  private @Nullable ChannelHandlerContext context;
  private @Nullable Future<?> ticks;

  ProtocolSession(Duration tickInterval) {
    this.tickInterval = tickInterval;
  }

  abstract void started();

  abstract void received(Object message);

  abstract void tick();

  /** A last word before the connection is closed for good. */
  void leaving() {}

  @Override
  public final void userEventTriggered(ChannelHandlerContext ignored, Object event) {
    if (event.equals(LEAVING) && isOpen()) {
      leaving();
    }
  }

  final Bootstrap overTcp(EventLoop loop, Duration connectTimeout) {
    return new Bootstrap()
        .group(loop)
        .channel(NioSocketChannel.class)
        .option(ChannelOption.TCP_NODELAY, true)
        .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) connectTimeout.toMillis())
        .handler(this);
  }

  @Override
  public final void channelActive(ChannelHandlerContext active) {
    context = active;
    long nanos = tickInterval.toNanos();
    ticks =
        active
            .executor()
            .scheduleWithFixedDelay(this::guardedTick, nanos, nanos, TimeUnit.NANOSECONDS);
    started();
  }

  @Override
  public final void channelRead(ChannelHandlerContext ignored, Object message) {
    try {
      received(message);
    } finally {
      ReferenceCountUtil.release(message);
    }
  }

  @Override
  public final void channelInactive(ChannelHandlerContext ignored) {
    if (ticks != null) {
      ticks.cancel(false);
    }
  }

  @Override
  public final void exceptionCaught(ChannelHandlerContext ignored, Throwable cause) {
    boolean readable = cause instanceof IOException && cause.getMessage() != null;
    end(readable ? String.valueOf(cause.getMessage()) : cause.toString());
  }

  final boolean isOpen() {
    return context != null && context.channel().isActive();
  }

  final void send(Object message) {
    ChannelHandlerContext open = Objects.requireNonNull(context);
    if (!open.channel().isWritable()) {
      ReferenceCountUtil.release(message);
      end("the other end does not read");
      return;
    }
    open.writeAndFlush(message)
        .addListener(
            written -> {
              if (!written.isSuccess()) {
                exceptionCaught(open, written.cause());
              }
            });
  }

  final void end(String why) {
    if (context != null) {
      context.channel().attr(WHY_CLOSED).setIfAbsent(why);
      var unused = context.close();
    }
  }

  /** A periodic task that throws is never run again, which would stop every timer in silence. */
  private void guardedTick() {
    try {
      tick();
    } catch (RuntimeException e) {
      end(e.toString());
    }
  }
}
