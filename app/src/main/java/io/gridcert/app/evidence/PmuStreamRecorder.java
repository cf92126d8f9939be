package io.gridcert.app.evidence;

import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.file.AtomicFile;
import io.gridcert.core.judge.Estimate.Side;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.simulation.Simulation.Sample;
import io.gridcert.ingest.synthetic.Pmu;
import io.gridcert.ingest.synthetic.PmuFleet;
import io.gridcert.ingest.synthetic.PmuReading;
import io.gridcert.ingest.synthetic.PmuRecording;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a run as a C37.118 byte stream, with a noiseless PMU inside each device's controller. */
final class PmuStreamRecorder {
  /** Any date would do, since a replay moves it to now. A fixed one keeps the bytes repeatable. */
  private static final long START_MICROS =
      Instant.parse("2026-01-01T00:00:00Z").toEpochMilli() * 1000;

  private static final PmuReading OPEN = new PmuReading(new PhasorPoint(1, 0, 0, 0), false, false);

  private final Path recording;
  private final PmuFleet fleet;

  PmuStreamRecorder(Path recording, GridState start, double frequencyHz, Duration every) {
    long second = Duration.ofSeconds(1).toNanos();
    if (second % every.toNanos() != 0 || second / every.toNanos() < 10) {
      throw new InputException(
          "a PMU sends a whole number of frames a second, 10 or more; give --every 20ms, 50ms or 100ms");
    }
    this.recording = recording;
    AtomicFile.requireWritable(recording);
    List<Pmu> pmus = start.model().devices().stream().map(PmuStreamRecorder::pmu).toList();
    fleet = new PmuFleet(pmus, frequencyHz, (int) (second / every.toNanos()), false);
  }

  /** The recording's name, with {@code .sources.yaml} for its extension. */
  Path sourcesFile() {
    String name = recording.getFileName().toString();
    return recording.resolveSibling(name.replaceFirst("(?<=.)\\.[^.]*$", "") + ".sources.yaml");
  }

  void write(Stream<Sample> samples) {
    // The recording is written in one pass, as the run goes on.
    Iterator<PmuRecording.Moment> moments = samples.map(PmuStreamRecorder::moment).iterator();
    PmuRecording.write(fleet, () -> moments, recording, sourcesFile());
  }

  private static Pmu pmu(Device device) {
    boolean installed = device.controllerInstalled();
    return new Pmu(
        device.id(), device.ratingMva(), installed ? Side.DEVICE : Side.TERMINAL, installed);
  }

  private static PmuRecording.Moment moment(Sample sample) {
    GridState state = sample.state();
    return new PmuRecording.Moment(
        START_MICROS + Math.round(sample.timeS() * 1e6),
        IntStream.range(0, state.model().devices().size())
            .mapToObj(
                i ->
                    state.runs(i)
                        ? new PmuReading(state.deviceSide(i), true, state.hasController(i))
                        : OPEN)
            .toList());
  }
}
