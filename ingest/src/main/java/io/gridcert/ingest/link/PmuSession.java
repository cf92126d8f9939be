package io.gridcert.ingest.link;

import io.gridcert.core.text.Durations;
import io.gridcert.ingest.c37118.Command;
import io.gridcert.ingest.c37118.Configuration;
import io.gridcert.ingest.c37118.DataFrame;
import io.gridcert.ingest.c37118.FeedAdapter;
import io.gridcert.ingest.c37118.Framer;
import io.gridcert.ingest.c37118.StreamDecoder;
import io.gridcert.ingest.signal.Discard;
import io.gridcert.ingest.signal.Feed;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Objects;

/** Asks for the configuration, turns the data on, and asks again when the configuration changes. */
final class PmuSession extends ProtocolSession implements StreamDecoder.Listener {
  private static final int TICKS_IN_A_TIMEOUT = 5;
  private static final int USUAL_ID_CODE = 1;

  private final PmuLink link;
  private final InetSocketAddress peer;
  private final FeedAdapter adapter;
  private final StreamDecoder decoder = new StreamDecoder(this);
  private final Framer datagrams = decoder.newInput();
  private int idCode;
  private Duration patience;
  private long lastDataNanos;
  private boolean configured;
  private boolean flowing;
  private boolean wanted = true;
  private boolean askedThisTick;

  PmuSession(PmuLink link, InetSocketAddress peer, Feed feed) {
    super(link.timeout().dividedBy(TICKS_IN_A_TIMEOUT));
    this.link = link;
    this.peer = peer;
    this.adapter = new FeedAdapter(feed, link.idCode());
    this.patience = link.timeout();
    this.idCode = Objects.requireNonNullElse(link.idCode(), USUAL_ID_CODE);
  }

  @Override
  void started() {
    lastDataNanos = System.nanoTime();
    configurationWanted();
  }

  @Override
  void received(Object message) {
    if (message instanceof ByteBuf bytes) {
      decoder.accept(bytes.nioBuffer());
    } else if (message instanceof DatagramPacket packet && isOpen() && isFromPeer(packet)) {
      datagrams.accept(packet.content().nioBuffer());
    }
  }

  @Override
  void tick() {
    if (link.mode() == PmuLink.Mode.SPONTANEOUS) {
      return;
    }
    askedThisTick = false;
    if (System.nanoTime() - lastDataNanos > patience.toNanos()) {
      String waited = Durations.format(patience);
      end(
          configured
              ? "no data for " + waited
              : "no configuration within %s; a PMU answers only its own IDCODE: is idCode %d right?"
                  .formatted(waited, idCode));
    } else if (wanted) {
      configurationWanted();
    } else if (!flowing) {
      command(Command.DATA_ON);
    }
  }

  @Override
  public void configurationWanted() {
    wanted = true;
    if (!askedThisTick) {
      askedThisTick = true;
      command(link.request());
    }
  }

  @Override
  public void configured(Configuration configuration) {
    wanted = false;
    Duration threeFrames = Duration.ofSeconds(-3L * configuration.dataRate());
    patience = threeFrames.compareTo(link.timeout()) > 0 ? threeFrames : link.timeout();
    if (!configured) {
      configured = true;
      idCode = Objects.requireNonNullElse(link.idCode(), configuration.idCode());
      command(Command.DATA_ON);
    }
  }

  @Override
  public void data(DataFrame frame) {
    flowing = true;
    lastDataNanos = System.nanoTime();
    adapter.data(frame);
  }

  @Override
  public void discarded(Discard cause, String detail) {
    adapter.discarded(cause, detail);
  }

  @Override
  public void unreadable(int sender, Discard cause, String detail) {
    adapter.unreadable(sender, cause, detail);
  }

  /** With no connection to close, the PMU would go on sending. */
  @Override
  void leaving() {
    if (link.mode() == PmuLink.Mode.UDP || link.listen() != null) {
      command(Command.DATA_OFF);
    }
  }

  private boolean isFromPeer(DatagramPacket packet) {
    return link.mode() == PmuLink.Mode.SPONTANEOUS
        || packet.sender().getAddress().equals(peer.getAddress());
  }

  private void command(Command command) {
    if (link.mode() != PmuLink.Mode.SPONTANEOUS) {
      ByteBuf bytes =
          Unpooled.wrappedBuffer(command.encode(idCode, System.currentTimeMillis() / 1000));
      send(link.mode() == PmuLink.Mode.UDP ? new DatagramPacket(bytes, peer) : bytes);
    }
  }
}
