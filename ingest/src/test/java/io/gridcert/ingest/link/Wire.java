package io.gridcert.ingest.link;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;

/** A loopback relay that a test can cut, or stall with its bytes kept. */
final class Wire implements AutoCloseable {
  private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  volatile boolean stalled;

  /** Relays once {@code ready} has counted the connection: j60870 loses what comes sooner. */
  Wire(int targetPort, IntSupplier ready) throws IOException {
    spawn(
        () -> {
          while (!server.isClosed()) {
            Socket near = server.accept();
            Socket far = new Socket(InetAddress.getLoopbackAddress(), targetPort);
            sockets.addAll(List.of(near, far));
            while (ready.getAsInt() < sockets.size() / 2 && !server.isClosed()) {
              LockSupport.parkNanos(1_000_000);
            }
            spawn(() -> relay(near, far));
            spawn(() -> relay(far, near));
          }
        });
  }

  int port() {
    return server.getLocalPort();
  }

  void cut() throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  @Override
  public void close() throws IOException {
    stalled = false;
    server.close();
    cut();
  }

  private void relay(Socket from, Socket to) throws IOException {
    try (from;
        to) {
      to.setTcpNoDelay(true);
      byte[] buffer = new byte[8192];
      for (int n; (n = from.getInputStream().read(buffer)) >= 0; ) {
        while (stalled) {
          LockSupport.parkNanos(1_000_000);
        }
        to.getOutputStream().write(buffer, 0, n);
      }
    }
  }

  private interface Work {
    void run() throws IOException;
  }

  private static void spawn(Work work) {
    var thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException expected) {
                // The wire was cut or closed.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}
