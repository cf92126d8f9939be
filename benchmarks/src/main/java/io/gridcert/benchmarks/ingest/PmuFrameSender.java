package io.gridcert.benchmarks.ingest;

import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.judge.Estimate.Side;
import io.gridcert.ingest.sources.Source;
import io.gridcert.ingest.synthetic.Pmu;
import io.gridcert.ingest.synthetic.PmuFleet;
import io.gridcert.ingest.synthetic.PmuReading;
import io.gridcert.ingest.synthetic.PmuServer;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sends frames on a fixed schedule. Every connection gets the same bytes, which keeps the sender
 * cheap; ingest decodes and estimates each for itself.
 */
final class PmuFrameSender implements AutoCloseable {
  private static final double NOISE = 0.001;
  private static final double OFF_NOMINAL_HZ = -0.02;

  private final int connections;
  private final int size;
  private final int rate;
  private final PmuServer server;
  private final Thread sender = new Thread(this::send, "pmu-load");
  private final SplittableRandom random = new SplittableRandom(1);

  PmuFrameSender(int connections, int size, int rate) {
    this.connections = connections;
    this.size = size;
    this.rate = rate;
    List<Pmu> pmus =
        IntStream.range(0, size).mapToObj(i -> new Pmu("G" + i, 800, Side.DEVICE, true)).toList();
    this.server = PmuServer.start(new PmuFleet(pmus, 60, rate, true), 0);
  }

  List<Source> sources() {
    return Collections.nCopies(connections, server.sources().all().get(0));
  }

  void start() {
    sender.start();
  }

  private void send() {
    long startMicros = System.currentTimeMillis() / 1000 * 1_000_000;
    for (long frame = 0; !Thread.currentThread().isInterrupted(); frame++) {
      long dueMicros = startMicros + frame * 1_000_000 / rate;
      LockSupport.parkNanos(1000 * (dueMicros - System.currentTimeMillis() * 1000));
      double angleDeg = 360 * OFF_NOMINAL_HZ * frame / rate;
      server.send(dueMicros, Stream.generate(() -> reading(angleDeg)).limit(size).toList());
    }
  }

  private PmuReading reading(double angleDeg) {
    return PmuReading.of(
        new PhasorPoint(
            1 + noise(),
            angleDeg + Math.toDegrees(noise()),
            650 + 800 * noise(),
            200 + 800 * noise()));
  }

  private double noise() {
    return NOISE * random.nextGaussian();
  }

  @Override
  public void close() {
    sender.interrupt();
    server.close();
  }
}
