package io.gridcert.app.run;

import io.gridcert.core.api.Internal;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.judge.Estimate.Side;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.scenario.DispatchWander;
import io.gridcert.ingest.sources.Sources;
import io.gridcert.ingest.sources.SourcesFile;
import io.gridcert.ingest.synthetic.FrameClock;
import io.gridcert.ingest.synthetic.Pmu;
import io.gridcert.ingest.synthetic.PmuFleet;
import io.gridcert.ingest.synthetic.PmuReading;
import io.gridcert.ingest.synthetic.PmuServer;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** A scenario as noisy PMUs see it, from inside each device's controller, served on loopback. */
@Internal
public final class SimulatedPmus implements AutoCloseable {
  private static final long SEED = 39;
  private static final double NOISE_V = 0.0002;
  private static final double NOISE_DEG = 0.005;
  private static final double NOISE_OF_RATING = 0.001;

  /** More devices than this get fewer frames and estimates, so that a laptop keeps up. */
  private static final int MOST_AT_FULL_RATE = 100;

  private final List<Device> devices;
  private final DoubleFunction<List<PmuReading>> truth;
  private final int framesPerSecond;
  private final PmuServer server;
  private final Sources sources;
  private final Random noise = new Random(SEED);
  private volatile long startMicros = Long.MAX_VALUE;

  /** {@code truth} gives each device's reading so many seconds after the start, with no noise. */
  public SimulatedPmus(
      List<Device> devices, double frequencyHz, DoubleFunction<List<PmuReading>> truth) {
    this.devices = List.copyOf(devices);
    this.truth = truth;
    boolean many = devices.size() > MOST_AT_FULL_RATE;
    framesPerSecond = many ? 10 : 30;
    List<Pmu> pmus =
        devices.stream()
            .map(d -> new Pmu(d.id(), d.ratingMva(), Side.DEVICE, d.controllerInstalled()))
            .toList();
    var fleet = new PmuFleet(pmus, frequencyHz, framesPerSecond, true);
    server = PmuServer.start(fleet, 0);
    sources =
        SourcesFile.parse(
            fleet.sourcesForPort(server.port()) + (many ? "estimator: {rate: 2}\n" : ""),
            Path.of("simulated-pmus.yaml"));
  }

  /** For any grid. */
  static SimulatedPmus aroundDispatch(Grid grid) {
    var wander = new DispatchWander(grid.facts(), grid.devices(), SEED);
    return new SimulatedPmus(
        grid.devices(),
        grid.facts().frequencyHz(),
        seconds ->
            wander.at(seconds).stream()
                .map(point -> new PmuReading(point, point.v() > 0, true))
                .toList());
  }

  Sources sources() {
    return sources;
  }

  /** Waits for ingest to listen, and starts the clock. Until then the grid stands still. */
  void startScenario() throws InterruptedException {
    while (server.listeners() == 0) {
      Thread.sleep(10);
    }
    startMicros = System.currentTimeMillis() * 1000;
  }

  /** Sends each frame until it is interrupted. */
  void play() throws InterruptedException {
    var clock = new FrameClock(framesPerSecond);
    while (true) {
      long micros = clock.awaitNext();
      List<PmuReading> exact = truth.apply(Math.max(0, micros - startMicros) / 1e6);
      server.send(
          micros,
          IntStream.range(0, devices.size())
              .mapToObj(i -> noisy(exact.get(i), devices.get(i)))
              .toList());
    }
  }

  @Override
  public void close() {
    server.close();
  }

  private PmuReading noisy(PmuReading exact, Device device) {
    // The PMU of a unit that is off stands on the live side of its breaker.
    PhasorPoint at = exact.inService() ? exact.point() : new PhasorPoint(1, 0, 0, 0);
    double noiseMva = NOISE_OF_RATING * device.ratingMva();
    return new PmuReading(
        new PhasorPoint(
            at.v() + NOISE_V * noise.nextGaussian(),
            at.angleDeg() + NOISE_DEG * noise.nextGaussian(),
            at.pMw() + noiseMva * noise.nextGaussian(),
            at.qMvar() + noiseMva * noise.nextGaussian()),
        exact.inService(),
        exact.controllerInService());
  }
}
