package io.gridcert.dashboards.web;

import io.gridcert.dashboards.state.Moment;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Server-sent events, each the whole state. Every client has a thread of its own that takes the
 * newest frame when it is ready for one, so a slow client skips frames and holds up nobody.
 */
final class StateEventStream {
  static final int MOST_CLIENTS = 64;

  private static final long PERIOD_MS = 500;
  private static final long SHARED_FOR_MS = 250;

  private record StateFrame(long madeAtMs, String json) {}

  private final Supplier<byte[]> frames;
  private final Semaphore seats = new Semaphore(MOST_CLIENTS);
  private final CountDownLatch closed = new CountDownLatch(1);
  private @Nullable StateFrame newest;

  StateEventStream(Supplier<byte[]> frames) {
    this.frames = frames;
  }

  int clients() {
    return MOST_CLIENTS - seats.availablePermits();
  }

  /** Returns when the client has gone, or has read nothing for the connector's idle timeout. */
  void serve(Context request) {
    if (!seats.tryAcquire()) {
      throw new HttpResponseException(
          503,
          "The console already has "
              + MOST_CLIENTS
              + " open pages. Close one, or start another console.");
    }
    try {
      long connectedAtMs = Moment.now().monotonicMs();
      request.contentType("text/event-stream; charset=utf-8").header("X-Accel-Buffering", "no");
      OutputStream out = request.res().getOutputStream();
      do {
        // From the id the page works out how long a frame took to reach it.
        StateFrame frame = frame();
        out.write(
            ("id: " + (frame.madeAtMs() - connectedAtMs) + "\ndata: " + frame.json() + "\n\n")
                .getBytes(StandardCharsets.UTF_8));
        out.flush();
      } while (!closed.await(PERIOD_MS, TimeUnit.MILLISECONDS));
    } catch (IOException e) {
      request.skipRemainingHandlers();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      seats.release();
    }
  }

  void close() {
    closed.countDown();
  }

  private synchronized StateFrame frame() {
    long nowMs = Moment.now().monotonicMs();
    if (newest == null || nowMs - newest.madeAtMs() > SHARED_FOR_MS) {
      newest = new StateFrame(nowMs, new String(frames.get(), StandardCharsets.UTF_8));
    }
    return newest;
  }
}
