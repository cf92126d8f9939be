package io.gridcert.verification.soak;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.Proof;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.judge.Estimate.Side;
import io.gridcert.ingest.synthetic.FrameClock;
import io.gridcert.ingest.synthetic.Pmu;
import io.gridcert.ingest.synthetic.PmuFleet;
import io.gridcert.ingest.synthetic.PmuReading;
import io.gridcert.ingest.synthetic.PmuServer;
import io.gridcert.verification.soak.SoakEvidence.TrueExcursion;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;

/**
 * Constant-impedance loads behind a PMU stream. Such a load is inside exactly while it consumes
 * power, so the truth needs none of the code under test.
 */
final class GroundTruthGrid implements AutoCloseable {
  static final Duration STALE_AFTER = Duration.ofSeconds(3);

  private static final int FRAMES_PER_SECOND = 30;
  private static final double RATING_MVA = 100;
  private static final double POWER_MW = 40;

  private final List<String> devices;
  private final PmuFleet fleet;
  private final PmuServer server;
  private final List<TrueExcursion> excursions = new CopyOnWriteArrayList<>();
  private final Random noise;

  GroundTruthGrid(int size, long seed) {
    noise = new Random(seed);
    devices = IntStream.rangeClosed(1, size).mapToObj(i -> "L" + i).toList();
    List<Pmu> pmus =
        devices.stream().map(id -> new Pmu(id, RATING_MVA, Side.TERMINAL, false)).toList();
    fleet = new PmuFleet(pmus, 60, FRAMES_PER_SECOND, true);
    server = PmuServer.start(fleet, 0);
  }

  List<String> devices() {
    return devices;
  }

  int port() {
    return server.port();
  }

  String sourcesFile(int port) {
    return fleet.sourcesForPort(port);
  }

  Bundle bundle() {
    var given = new GridFacts.Condition("passive", GridFacts.Outcome.HOLDS, "Given for the soak.");
    return Bundle.of(
        new GridFacts("soak", 100, 60, List.of(given), List.of(), null, null),
        devices.stream().map(GroundTruthGrid::certificate).toList());
  }

  /** Makes the next device in turn export power for a time. */
  void planExcursion(long fromMs, long toMs) {
    excursions.add(
        new TrueExcursion(devices.get(excursions.size() % devices.size()), fromMs, toMs));
  }

  List<TrueExcursion> excursions() {
    return List.copyOf(excursions);
  }

  /** Sends frames until it is interrupted. */
  void play() throws InterruptedException {
    var clock = new FrameClock(FRAMES_PER_SECOND);
    while (true) {
      long micros = clock.awaitNext();
      long ms = micros / 1000;
      List<String> outside =
          excursions.stream()
              .filter(excursion -> excursion.fromMs() <= ms && ms <= excursion.toMs())
              .map(TrueExcursion::device)
              .toList();
      server.send(micros, devices.stream().map(id -> reading(outside.contains(id))).toList());
    }
  }

  @Override
  public void close() {
    server.close();
  }

  private PmuReading reading(boolean outside) {
    double pMw = (outside ? POWER_MW : -POWER_MW) + 0.05 * noise.nextGaussian();
    return PmuReading.of(new PhasorPoint(1 + 0.0005 * noise.nextGaussian(), 0, pMw, -10));
  }

  private static Certificate certificate(String id) {
    Device device =
        Device.builder(id, ModelSpec.of("zip-load", Map.of("zP", 1.0, "zQ", 1.0)), RATING_MVA)
            .staleAfterMs(STALE_AFTER.toMillis())
            .build();
    return Certificate.of(device, "closed form", new Proof.ClosedForm(), List.of());
  }
}
