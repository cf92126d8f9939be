package io.gridcert.ingest.synthetic;

import io.gridcert.core.failure.ServiceException;
import io.gridcert.ingest.c37118.Command;
import io.gridcert.ingest.c37118.Framer;
import io.gridcert.ingest.sources.Sources;
import io.gridcert.ingest.sources.SourcesFile;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Serves a fleet's stream over TCP on loopback, as a concentrator would. */
public final class PmuServer implements AutoCloseable {
  private final PmuFleet fleet;
  private final EventLoopGroup loop =
      new MultiThreadIoEventLoopGroup(
          1, new DefaultThreadFactory("gridcert-pmu-server", true), NioIoHandler.newFactory());
  private final ChannelGroup listening = new DefaultChannelGroup(loop.next());
  private final int port;

  private PmuServer(PmuFleet fleet, int wantedPort) {
    this.fleet = fleet;
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loop)
            .channel(NioServerSocketChannel.class)
            .childOption(ChannelOption.TCP_NODELAY, true)
            .childHandler(
                new ChannelInitializer<Channel>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    channel.pipeline().addLast(new PmuClientHandler(channel));
                  }
                })
            .bind("127.0.0.1", wantedPort)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      close();
      throw new ServiceException(
          "the PMU server cannot use port " + wantedPort + "; choose another", bound.cause());
    }
    this.port = ((InetSocketAddress) bound.channel().localAddress()).getPort();
  }

  /** Port 0 takes a free one. */
  public static PmuServer start(PmuFleet fleet, int port) {
    return new PmuServer(fleet, port);
  }

  public int port() {
    return port;
  }

  /** The sources that read this server. */
  public Sources sources() {
    return SourcesFile.parse(fleet.sourcesForPort(port), Path.of("simulated-pmus.yaml"));
  }

  /** How many clients have turned the data on. */
  public int listeners() {
    return listening.size();
  }

  /** Sends one frame, and never blocks: a client that has fallen far behind misses it. */
  public void send(long epochMicros, List<PmuReading> readings) {
    send(fleet.dataFrame(epochMicros, readings));
  }

  /** Sends bytes as they are. */
  public void send(byte[] frame) {
    var unused = listening.writeAndFlush(Unpooled.wrappedBuffer(frame), Channel::isWritable);
  }

  @Override
  public void close() {
    var unused = loop.shutdownGracefully(0, 2, TimeUnit.SECONDS).awaitUninterruptibly();
  }

  private final class PmuClientHandler extends SimpleChannelInboundHandler<ByteBuf> {
    private final Channel channel;
    private final Framer framer =
        new Framer(frame -> Command.in(frame).ifPresent(this::obey), skipped -> {});

    PmuClientHandler(Channel channel) {
      this.channel = channel;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) {
      framer.accept(bytes.nioBuffer());
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      var unused = context.close();
    }

    private void obey(Command command) {
      if (command == Command.DATA_ON) {
        listening.add(channel);
      } else if (command == Command.DATA_OFF) {
        listening.remove(channel);
      } else if (channel.isWritable()) {
        byte[] frame = fleet.configurationFrame(System.currentTimeMillis() / 1000);
        var unused = channel.writeAndFlush(Unpooled.wrappedBuffer(frame));
      }
    }
  }
}
