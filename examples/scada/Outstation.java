import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * A pretend IEC 60870-5-104 outstation for this example. It serves one client at a time. Run it
 * with {@code java Outstation.java [PORT [HOST]]}; the host is loopback unless given.
 */
public final class Outstation {
  private static final int COMMON_ADDRESS = 7;
  private static final int SILENCE_MS = 20_000;

  private static final int SINGLE_POINT = 1;
  private static final int DOUBLE_POINT = 3;
  private static final int NORMALISED = 9;
  private static final int SCALED = 11;
  private static final int FLOAT = 13;
  private static final int INTERROGATION = 100;

  private static final int SPONTANEOUS = 3;
  private static final int CONFIRMATION = 7;
  private static final int TERMINATION = 10;
  private static final int INTERROGATED = 20;

  private static final int STARTDT_ACT = 0x07;
  private static final int STARTDT_CON = 0x0B;
  private static final int TESTFR_ACT = 0x43;
  private static final int TESTFR_CON = 0x83;

  private static final long STARTED_MS = System.currentTimeMillis();

  private final DataInputStream in;
  private final OutputStream out;
  private int sent;
  private int received;

  private Outstation(Socket client) throws IOException {
    client.setTcpNoDelay(true);
    // A client that vanishes with its container never hangs up, and would keep the next one out.
    client.setSoTimeout(SILENCE_MS);
    in = new DataInputStream(client.getInputStream());
    out = client.getOutputStream();
  }

  public static void main(String[] args) throws IOException {
    int port = args.length > 0 ? Integer.parseInt(args[0]) : 2404;
    String host = args.length > 1 ? args[1] : "127.0.0.1";
    try (var server = new ServerSocket(port, 1, InetAddress.getByName(host))) {
      System.err.println("Outstation on " + host + ":" + server.getLocalPort());
      while (true) {
        try (Socket client = server.accept()) {
          new Outstation(client).serve();
        } catch (IOException e) {
          System.err.println("The client has left");
        }
      }
    }
  }

  /** The client's test frames, once a second, are this outstation's scan cycle. */
  private void serve() throws IOException {
    while (true) {
      byte[] frame = new byte[in.readUnsignedShort() & 0xFF];
      in.readFully(frame);
      if (frame[0] == STARTDT_ACT) {
        control(STARTDT_CON);
      } else if (frame[0] == TESTFR_ACT) {
        generatorOutput(SPONTANEOUS);
        control(TESTFR_CON);
      } else if ((frame[0] & 1) == 0) {
        received++;
        interrogation();
      }
    }
  }

  private void interrogation() throws IOException {
    send(INTERROGATION, CONFIRMATION, 0, bytes(1).put((byte) INTERROGATED));
    send(FLOAT, INTERROGATED, 1001, bytes(5).putFloat(20.2f)); // kV
    generatorOutput(INTERROGATED);
    send(SCALED, INTERROGATED, 1003, bytes(3).putShort((short) 150)); // 0.1 Mvar
    send(DOUBLE_POINT, INTERROGATED, 2001, bytes(1).put((byte) 2)); // closed
    send(FLOAT, INTERROGATED, 1011, bytes(5).putFloat(109.5f)); // kV
    send(SCALED, INTERROGATED, 1012, bytes(3).putShort((short) 620)); // 0.1 MW, drawn
    send(SCALED, INTERROGATED, 1013, bytes(3).putShort((short) 180)); // 0.1 Mvar, drawn
    send(SINGLE_POINT, INTERROGATED, 2011, bytes(1)); // "feeder open" is not set
    send(INTERROGATION, TERMINATION, 0, bytes(1).put((byte) INTERROGATED));
  }

  /** Between 70 and 90 MW over five minutes, as a fraction of a 150 MW range. */
  private void generatorOutput(int cause) throws IOException {
    double mw = 80 + 10 * Math.sin(2 * Math.PI * (System.currentTimeMillis() - STARTED_MS) / 3e5);
    send(NORMALISED, cause, 1002, bytes(3).putShort((short) Math.round(mw / 150 * 32768)));
  }

  private void control(int code) throws IOException {
    out.write(new byte[] {0x68, 4, (byte) code, 0, 0, 0});
  }

  /** The bytes of {@code element} that were not written are zero, which is good quality. */
  private void send(int type, int cause, int address, ByteBuffer element) throws IOException {
    ByteBuffer frame = bytes(15 + element.capacity());
    frame.put((byte) 0x68).put((byte) (frame.capacity() - 2));
    frame.putShort((short) (sent++ << 1)).putShort((short) (received << 1));
    frame.put((byte) type).put((byte) 1).putShort((short) cause).putShort((short) COMMON_ADDRESS);
    frame.putShort((short) address).put((byte) 0).put(element.array());
    out.write(frame.array());
  }

  private static ByteBuffer bytes(int count) {
    return ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
  }
}
