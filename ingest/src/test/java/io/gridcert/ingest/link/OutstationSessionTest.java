package io.gridcert.ingest.link;

import static io.gridcert.ingest.testing.Live.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.judge.Estimate.Quality;
import io.gridcert.ingest.iec104.Apdu.Control;
import io.gridcert.ingest.iec104.Freshness;
import io.gridcert.ingest.signal.Channel;
import io.gridcert.ingest.signal.Discard;
import io.gridcert.ingest.signal.Feed;
import io.gridcert.ingest.signal.Scan;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The test plays the outstation byte by byte, and ticks by hand. */
class OutstationSessionTest implements Feed {
  private static final Duration SHORT = Duration.ofMillis(1);
  private static final Duration LONG = Duration.ofHours(1);
  private static final String INTERROGATION_ENDS = "680e 0000 0200 6401 0a00 0700 000000 14";
  private static final String VALUE = "6810 0200 0200 0b01 0300 0700 010000 7b00 00";

  private final List<Quality> scans = new ArrayList<>();
  private final List<Discard> unreadable = new ArrayList<>();
  private OutstationSession session;
  private EmbeddedChannel channel;

  @ParameterizedTest
  @CsvSource({"1, 0", "3600000, 1"})
  void whatArrivesWhileTestFramesAreLateIsNotPublished(long maxDelayMs, int published) {
    start(Duration.ofMillis(maxDelayMs));
    long startedMs = System.currentTimeMillis();
    eventually(() -> System.currentTimeMillis() > startedMs + 5);

    receive(VALUE);
    session.tick();
    session.tick();

    assertThat(scans).hasSize(published);
    assertThat(unreadable).as("what was dropped ends the last estimate").hasSize(1 - published);
  }

  @Test
  void aRestartOfTheOutstationVoidsItsValues() {
    start(LONG);
    receive(VALUE + "680e 0400 0200 4601 0400 0700 000000 00");
    session.tick();
    assertThat(scans).containsExactly(Quality.BAD);
  }

  @Test
  void itAnswersTestFramesAndHangsUpWhenAMessageIsLost() {
    start(LONG);
    channel.releaseOutbound();
    receive("6804 4300 0000");
    ByteBuf answer = channel.readOutbound();
    assertThat(ByteBufUtil.getBytes(answer)).isEqualTo(Control.TESTFR_CON.bytes());

    receive(VALUE.replace("6810 0200", "6810 0400"));
    assertThat(channel.isOpen()).isFalse();
    assertThat(unreadable).containsExactly(Discard.MALFORMED);
  }

  private void start(Duration maxDelay) {
    var address = InetSocketAddress.createUnresolved("unused", 1);
    var freshness = new Freshness(maxDelay, LONG, null);
    session =
        new OutstationSession(
            new OutstationLink(address, 7, LONG, LONG, LONG, SHORT, LONG, freshness), this);
    channel = new EmbeddedChannel();
    channel.freezeTime();
    channel.pipeline().addLast(session).fireChannelActive();
    receive("6804 0b00 0000" + INTERROGATION_ENDS);
  }

  private void receive(String hex) {
    channel.writeInbound(Unpooled.wrappedBuffer(HexFormat.of().parseHex(hex.replace(" ", ""))));
  }

  @Override
  public void channels(List<Channel> channels) {}

  @Override
  public void scan(Scan scan) {
    scans.add(scan.quality(0));
  }

  @Override
  public void discarded(Discard cause, String detail) {}

  @Override
  public void unreadable(Discard cause, String detail) {
    unreadable.add(cause);
  }
}
