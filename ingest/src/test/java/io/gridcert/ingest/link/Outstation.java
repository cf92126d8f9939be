package io.gridcert.ingest.link;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ServerSocketFactory;
import org.openmuc.j60870.ASdu;
import org.openmuc.j60870.ASduType;
import org.openmuc.j60870.CauseOfTransmission;
import org.openmuc.j60870.Connection;
import org.openmuc.j60870.ConnectionEventListener;
import org.openmuc.j60870.Server;
import org.openmuc.j60870.ServerEventListener;
import org.openmuc.j60870.ie.IeDoublePointWithQuality;
import org.openmuc.j60870.ie.IeDoublePointWithQuality.DoublePointInformation;
import org.openmuc.j60870.ie.IeNormalizedValue;
import org.openmuc.j60870.ie.IeQuality;
import org.openmuc.j60870.ie.IeScaledValue;
import org.openmuc.j60870.ie.IeShortFloat;
import org.openmuc.j60870.ie.IeSinglePointWithQuality;
import org.openmuc.j60870.ie.InformationElement;
import org.openmuc.j60870.ie.InformationObject;

/** An independent outstation, from j60870, at common address 7. */
final class Outstation implements ServerEventListener, AutoCloseable {
  static final IeQuality GOOD = new IeQuality(false, false, false, false, false);
  static final String DEVICE =
      "baseKv: 20, ratingMva: 100, kv: {channel: 1, scale: 0.01}, pMw: 2,"
          + " qMvar: {channel: 3, scale: 100}, inService: 4, controllerInService: 5";

  private record Value(ASduType type, List<InformationElement> elements) {}

  final AtomicInteger connections = new AtomicInteger();
  final List<ASduType> received = new CopyOnWriteArrayList<>();
  private final Map<Integer, Value> values = new ConcurrentHashMap<>();
  private final ServerSocket socket =
      new ServerSocket(0, 50, InetAddress.getLoopbackAddress()) {
        @Override
        public Socket accept() throws IOException {
          Socket accepted = super.accept();
          accepted.setTcpNoDelay(true);
          return accepted;
        }
      };
  private final Server server;
  private volatile Connection latest;

  Outstation() throws IOException {
    set(1, ASduType.M_ME_NB_1, new IeScaledValue(2020), GOOD);
    set(2, ASduType.M_ME_NC_1, new IeShortFloat(80), GOOD);
    set(3, ASduType.M_ME_NA_1, new IeNormalizedValue(-8192), GOOD);
    set(4, ASduType.M_DP_NA_1, breaker(DoublePointInformation.ON));
    set(5, ASduType.M_SP_NA_1, new IeSinglePointWithQuality(true, false, false, false, false));
    server = Server.builder().setSocketFactory(new OneSocket()).build();
    server.start(this);
  }

  static InformationElement breaker(DoublePointInformation position) {
    return new IeDoublePointWithQuality(position, false, false, false, false);
  }

  int port() {
    return socket.getLocalPort();
  }

  /** Changes what an interrogation gives, and tells nobody. */
  void set(int address, ASduType type, InformationElement... elements) {
    values.put(address, new Value(type, List.of(elements)));
  }

  void forget(int address) {
    values.remove(address);
  }

  void change(int address, ASduType type, InformationElement... elements) {
    set(address, type, elements);
    event(address, type, elements);
  }

  void event(int address, ASduType type, InformationElement... elements) {
    send(latest, CauseOfTransmission.SPONTANEOUS, address, new Value(type, List.of(elements)));
  }

  private static void send(Connection to, CauseOfTransmission cause, int address, Value value) {
    var object =
        new InformationObject(address, value.elements().toArray(InformationElement[]::new));
    try {
      to.send(new ASdu(value.type(), false, cause, false, false, 0, 7, object));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void connectionIndication(Connection connection) {
    latest = connection;

    connection.setConnectionListener(
        new ConnectionEventListener() {
          @Override
          public void newASdu(ASdu request) {
            received.add(request.getTypeIdentification());
            answer(connection, request);
          }

          @Override
          public void connectionClosed(IOException cause) {}

          @Override
          public void dataTransferStateChanged(boolean stopped) {}
        });
    connections.incrementAndGet();
  }

  private void answer(Connection connection, ASdu request) {
    try {
      if (request.getCommonAddress() != 7) {
        connection.sendConfirmation(request, 7, true);
        return;
      }
      connection.sendConfirmation(request);
      values.forEach(
          (address, value) ->
              send(connection, CauseOfTransmission.INTERROGATED_BY_STATION, address, value));
      connection.sendActivationTermination(request);
    } catch (IOException | UncheckedIOException e) {
      connection.close();
    }
  }

  @Override
  public void serverStoppedListeningIndication(IOException cause) {}

  @Override
  public void connectionAttemptFailed(IOException cause) {}

  @Override
  public void close() {
    server.stop();
  }

  private final class OneSocket extends ServerSocketFactory {
    @Override
    public ServerSocket createServerSocket(int port) {
      return socket;
    }

    @Override
    public ServerSocket createServerSocket(int port, int backlog) {
      return socket;
    }

    @Override
    public ServerSocket createServerSocket(int port, int backlog, InetAddress address) {
      return socket;
    }
  }
}
