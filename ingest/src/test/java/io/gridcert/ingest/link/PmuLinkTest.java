package io.gridcert.ingest.link;

import static io.gridcert.ingest.testing.Live.eventually;
import static io.gridcert.ingest.testing.Streams.FLOATS;
import static io.gridcert.ingest.testing.Streams.cfg2;
import static io.gridcert.ingest.testing.Streams.frame;
import static io.gridcert.ingest.testing.Streams.frames;
import static io.gridcert.ingest.testing.Streams.micros;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.judge.Estimate;
import io.gridcert.ingest.c37118.Command;
import io.gridcert.ingest.c37118.ConfigurationWriter;
import io.gridcert.ingest.c37118.Frame;
import io.gridcert.ingest.c37118.Framer;
import io.gridcert.ingest.testing.Live;
import io.gridcert.ingest.testing.Run;
import io.gridcert.ingest.testing.Streams;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The test plays the PMU, on plain sockets. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PmuLinkTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final int COMMAND_BYTES = 18;

  @Test
  void asksForTheConfigurationThenDataAndAgainWhenItChanges() throws IOException {
    try (var server = new ServerSocket(0, 5, LOOPBACK);
        var live = connect(server.getLocalPort(), "configuration: 3, timeout: 10s");
        Socket pmu = server.accept()) {
      expect(pmu, Command.SEND_CFG3);
      pmu.getOutputStream().write(ConfigurationWriter.encode(FLOATS, Frame.CFG3, 0));
      expect(pmu, Command.DATA_ON);
      pmu.getOutputStream().write(frames(0, 61, i -> frame(i, 0)));
      assertThat(live.awaitEstimate(Estimate::steady).timeMs())
          .as("the frame's own time")
          .isEqualTo(micros(45) / 1000);

      pmu.getOutputStream().write(frame(61, 0x0400).bytes());
      expect(pmu, Command.SEND_CFG3);
      assertThat(live.count("frames")).isGreaterThanOrEqualTo(61);
    }
  }

  @Test
  void aMuteSourceIsTriedAgainAndStallsNoOther() throws IOException {
    try (var mute = new ServerSocket(0, 50, LOOPBACK);
        var server = new ServerSocket(0, 5, LOOPBACK);
        var live =
            new Live(
                yaml(server.getLocalPort(), "timeout: 60s")
                    + yaml(mute.getLocalPort(), "timeout: 100ms")
                        .replace("sources:\n- {name: s", "- {name: mute"))) {
      live.awaitWarning("is idCode 7 right?");
      try (Socket pmu = server.accept()) {
        expect(pmu, Command.SEND_CFG2);
      }
      try (Socket pmu = server.accept()) {
        pmu.getOutputStream().write(Streams.join(cfg2(FLOATS), frames(0, 60, i -> frame(i, 0))));
        assertThat(live.awaitEstimate(Estimate::steady).source()).isEqualTo("s");
      }
      eventually(() -> live.count("reconnects") >= 4);
    }
  }

  @Test
  void aClockThatSays1970CostsOnlyTheAngle() throws IOException {
    long startMs = System.currentTimeMillis();
    try (var server = new ServerSocket(0, 5, LOOPBACK);
        var live = connect(server.getLocalPort(), "timeout: 60s, frozenTest: false");
        Socket pmu = server.accept()) {
      pmu.getOutputStream().write(cfg2(FLOATS));
      eventually(
          () -> {
            long stamp = (System.currentTimeMillis() - startMs) * 1000;
            pmu.getOutputStream()
                .write(frame(FLOATS, stamp, 0x2000, 0, Streams.VOLTS, Streams.amperes(0)).bytes());
            return !live.estimates.isEmpty();
          });
      Estimate first = live.estimates.get(0);
      assertThat(first.quality()).isEqualTo(Estimate.Quality.GOOD);
      assertThat(first.angleDeg()).isNull();
      assertThat(first.timeMs()).isBetween(startMs, System.currentTimeMillis());
    }
  }

  @Test
  void commandsAndDataMayBothGoByUdp() throws IOException {
    try (var pmu = new DatagramSocket(0, LOOPBACK)) {
      try (var live = connect(pmu.getLocalPort(), "transport: udp, timeout: 60s")) {
        SocketAddress client = expect(pmu, Command.SEND_CFG2);
        send(pmu, client, cfg2(FLOATS));
        expect(pmu, Command.DATA_ON);
        send(pmu, client, frames(0, 90, i -> frame(i, 0)));
        live.awaitEstimate(e -> e.timeMs() == micros(87) / 1000 && e.steady());
      }
      expect(pmu, Command.DATA_OFF);
    }
  }

  @Test
  void dataMayComeByUdpWhileCommandsGoByTcp() throws IOException {
    InetSocketAddress local = freeUdpPort();
    try (var server = new ServerSocket(0, 5, LOOPBACK);
        var data = new DatagramSocket(0, LOOPBACK);
        var live = connect(server.getLocalPort(), "timeout: 60s, listen: " + local.getPort());
        Socket pmu = server.accept()) {
      pmu.getOutputStream().write(cfg2(FLOATS));
      expect(pmu, Command.DATA_ON);
      send(data, local, frames(0, 60, i -> frame(i, 0)));
      live.awaitEstimate(Estimate::steady);
    }
  }

  @Test
  void aSpontaneousStreamIsReadFromItsNextConfiguration() throws IOException {
    InetSocketAddress local = freeUdpPort();
    try (var pmu = new DatagramSocket(0, LOOPBACK);
        var live = new Live(Run.yaml("type: c37118, listen: " + local.getPort(), Streams.DEVICE))) {
      eventually(
          () -> {
            send(pmu, local, frame(0, 0).bytes());
            return live.count("discarded") > 0;
          });
      send(pmu, local, Streams.join(cfg2(FLOATS), frames(0, 60, i -> frame(i, 0))));
      live.awaitEstimate(Estimate::steady);
    }
  }

  private static InetSocketAddress freeUdpPort() throws IOException {
    try (var socket = new DatagramSocket(0, LOOPBACK)) {
      return new InetSocketAddress(LOOPBACK, socket.getLocalPort());
    }
  }

  private static String yaml(int port, String keys) {
    return Run.yaml(
        "type: c37118, idCode: 7, address: '127.0.0.1:" + port + "', " + keys, Streams.DEVICE);
  }

  private static Live connect(int port, String keys) {
    return new Live(yaml(port, keys));
  }

  /** Passes over other commands, which are repeated when the test is slow to answer. */
  private static void expect(Socket pmu, Command wanted) throws IOException {
    Command command;
    do {
      command = command(pmu.getInputStream().readNBytes(COMMAND_BYTES));
    } while (command != wanted);
  }

  private static SocketAddress expect(DatagramSocket pmu, Command wanted) throws IOException {
    var packet = new DatagramPacket(new byte[COMMAND_BYTES], COMMAND_BYTES);
    do {
      pmu.receive(packet);
    } while (command(packet.getData()) != wanted);
    return packet.getSocketAddress();
  }

  private static Command command(byte[] bytes) {
    List<Frame> frames = new ArrayList<>();
    new Framer(frames::add, skipped -> {}).accept(ByteBuffer.wrap(bytes));
    assertThat(frames).extracting(Frame::idCode).containsExactly(7);
    return Command.in(frames.get(0)).orElseThrow();
  }

  private static void send(DatagramSocket from, SocketAddress to, byte[] bytes) throws IOException {
    from.send(new DatagramPacket(bytes, bytes.length, to));
  }
}
