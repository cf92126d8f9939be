package io.gridcert.verification.soak;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A TCP proxy on loopback that can be cut or stalled. */
final class FaultyTcpProxy implements AutoCloseable {
  /** A cut link closes its connections; a stalled one keeps them open and holds their bytes. */
  enum ProxyState {
    WHOLE,
    CUT,
    STALLED
  }

  private final ServerSocket server;
  private final int target;
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private ProxyState condition = ProxyState.WHOLE;

  FaultyTcpProxy(int target) throws IOException {
    this.target = target;
    server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    background(this::accept);
  }

  int port() {
    return server.getLocalPort();
  }

  synchronized void set(ProxyState next) {
    condition = next;
    if (next == ProxyState.CUT) {
      sockets.forEach(this::drop);
    }
    notifyAll();
  }

  @Override
  public void close() throws IOException {
    server.close();
    set(ProxyState.CUT);
  }

  private void accept() {
    while (!server.isClosed()) {
      try {
        Socket client = server.accept();
        background(() -> connect(client));
      } catch (IOException e) {
        return;
      }
    }
  }

  private void connect(Socket client) {
    sockets.add(client);
    try {
      var upstream = new Socket(InetAddress.getLoopbackAddress(), target);
      sockets.add(upstream);
      background(() -> forward(upstream, client));
      forward(client, upstream);
    } catch (IOException e) {
      drop(client);
    }
  }

  private void forward(Socket from, Socket to) {
    byte[] buffer = new byte[1 << 16];
    try {
      to.setTcpNoDelay(true);
      for (int n = from.getInputStream().read(buffer);
          passes() && n >= 0;
          n = from.getInputStream().read(buffer)) {
        to.getOutputStream().write(buffer, 0, n);
      }
    } catch (IOException | InterruptedException e) {
      // Either end has gone, which is what a link must pass on.
    } finally {
      drop(from);
      drop(to);
    }
  }

  private synchronized boolean passes() throws InterruptedException {
    while (condition == ProxyState.STALLED) {
      wait();
    }
    return condition == ProxyState.WHOLE;
  }

  private void drop(Closeable socket) {
    try {
      socket.close();
    } catch (IOException e) {
      // It is of no more use either way.
    }
    sockets.removeIf(Socket::isClosed);
  }

  private static void background(Runnable work) {
    var thread = new Thread(work, "link");
    thread.setDaemon(true);
    thread.start();
  }
}
