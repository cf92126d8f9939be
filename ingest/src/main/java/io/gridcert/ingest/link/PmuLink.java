package io.gridcert.ingest.link;

import io.gridcert.ingest.c37118.Command;
import io.gridcert.ingest.signal.Feed;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.nio.NioDatagramChannel;
import java.net.InetSocketAddress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A PMU or a concentrator that speaks C37.118.
 *
 * @param address where commands go; for a spontaneous stream, where to listen
 * @param listen the local port that data is sent to by UDP, if it has a fixed one
 * @param idCode null to follow whichever stream answers
 * @param request the configuration to ask for
 * @param timeout how long to wait for data before starting again
 */
public record PmuLink(
    Mode mode,
    InetSocketAddress address,
    @Nullable InetSocketAddress listen,
    @Nullable Integer idCode,
    Command request,
    Duration timeout)
    implements Link {
  private static final int LARGEST_DATAGRAM = 1 << 16;

  /** How commands travel, if there are any. */
  public enum Mode {
    TCP,
    UDP,
    SPONTANEOUS
  }

  @Override
  public ChannelFuture open(EventLoop loop, InetSocketAddress resolved, Feed feed) {
    PmuSession session = new PmuSession(this, resolved, feed);
    return switch (mode) {
      case SPONTANEOUS -> overUdp(loop, session).bind(resolved);
      case UDP -> overUdp(loop, session).bind(listen == null ? anyPortFor(resolved) : listen);
      case TCP -> {
        ChannelFuture commands = session.overTcp(loop, timeout).connect(resolved);
        if (listen != null) {
          listenBeside(commands, loop, session, listen);
        }
        yield commands;
      }
    };
  }

  private static void listenBeside(
      ChannelFuture commands, EventLoop loop, PmuSession session, InetSocketAddress local) {
    var handler =
        new SimpleChannelInboundHandler<DatagramPacket>() {
          @Override
          protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
            session.received(packet);
          }

          @Override
          public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            session.exceptionCaught(context, cause);
          }
        };
    ChannelFuture data = overUdp(loop, handler).bind(local);
    commands
        .channel()
        .closeFuture()
        .addListener(
            closed -> {
              var unused = data.channel().close();
            });
    data.addListener(
        bound -> {
          if (!bound.isSuccess()) {
            String why = "cannot listen on port " + local.getPort() + ": " + bound.cause();
            commands.channel().attr(ProtocolSession.WHY_CLOSED).set(why);
            var unused = commands.channel().close();
          }
        });
  }

  private static Bootstrap overUdp(EventLoop loop, ChannelHandler handler) {
    // Netty's default would cut a concentrator's frames at 2,048 bytes.
    var buffers = new FixedRecvByteBufAllocator(LARGEST_DATAGRAM).maxMessagesPerRead(16);
    return new Bootstrap()
        .group(loop)
        .channel(NioDatagramChannel.class)
        .option(ChannelOption.RECVBUF_ALLOCATOR, buffers)
        .option(ChannelOption.SO_RCVBUF, 16 * LARGEST_DATAGRAM)
        .handler(handler);
  }

  private static InetSocketAddress anyPortFor(InetSocketAddress peer) {
    return peer.getAddress().isLoopbackAddress()
        ? new InetSocketAddress(peer.getAddress(), 0)
        : new InetSocketAddress(0);
  }
}
