package io.gridcert.app.demo;

import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.judge.Estimate.Side;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.scenario.DemoScenario;
import io.gridcert.ingest.sources.Sources;
import io.gridcert.ingest.synthetic.FrameClock;
import io.gridcert.ingest.synthetic.Pmu;
import io.gridcert.ingest.synthetic.PmuFleet;
import io.gridcert.ingest.synthetic.PmuReading;
import io.gridcert.ingest.synthetic.PmuServer;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The demo's scenario as noisy PMUs see it, from inside each device's controller. */
final class DemoPmuFeed implements AutoCloseable {
  private static final long SEED = 39;
  private static final int FRAMES_PER_SECOND = 30;
  private static final double NOISE_V = 0.0002;
  private static final double NOISE_DEG = 0.005;
  private static final double NOISE_OF_RATING = 0.001;

  private final List<Device> devices;
  private final DemoScenario scenario;
  private final PmuServer server;
  private final Random noise = new Random(SEED);
  private volatile long startMicros = Long.MAX_VALUE;

  DemoPmuFeed(Grid grid) {
    GridModel model = GridModel.of(grid.facts(), grid.devices());
    devices = model.devices();
    scenario = new DemoScenario(model, SEED);
    List<Pmu> pmus =
        devices.stream()
            .map(d -> new Pmu(d.id(), d.ratingMva(), Side.DEVICE, d.controllerInstalled()))
            .toList();
    server =
        PmuServer.start(new PmuFleet(pmus, grid.facts().frequencyHz(), FRAMES_PER_SECOND, true), 0);
  }

  Sources sources() {
    return server.sources();
  }

  /** Waits for ingest to listen, and starts the clock. Until then the grid stands still. */
  void startScenario() throws InterruptedException {
    while (server.listeners() == 0) {
      Thread.sleep(10);
    }
    startMicros = System.currentTimeMillis() * 1000;
  }

  /** Solves and sends each frame until it is interrupted. */
  void play() throws InterruptedException {
    var clock = new FrameClock(FRAMES_PER_SECOND);
    while (true) {
      long micros = clock.awaitNext();
      GridState state = scenario.at(Math.max(0, micros - startMicros) / 1e6);
      server.send(
          micros, IntStream.range(0, devices.size()).mapToObj(i -> reading(state, i)).toList());
    }
  }

  @Override
  public void close() {
    server.close();
  }

  private PmuReading reading(GridState state, int device) {
    PhasorPoint truth = state.deviceSide(device);
    double noiseMva = NOISE_OF_RATING * devices.get(device).ratingMva();
    return new PmuReading(
        new PhasorPoint(
            truth.v() + NOISE_V * noise.nextGaussian(),
            truth.angleDeg() + NOISE_DEG * noise.nextGaussian(),
            truth.pMw() + noiseMva * noise.nextGaussian(),
            truth.qMvar() + noiseMva * noise.nextGaussian()),
        state.runs(device),
        state.hasController(device));
  }
}
