package io.gridcert.app.ingest;

import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.judge.Estimate.Side;
import io.gridcert.ingest.synthetic.Pmu;
import io.gridcert.ingest.synthetic.PmuFleet;
import io.gridcert.ingest.synthetic.PmuReading;
import io.gridcert.ingest.synthetic.PmuRecording;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** The generator of the SCADA example, at rest, as a PMU would see it. */
final class Recorded {
  static final PmuFleet FLEET =
      new PmuFleet(List.of(new Pmu("G1", 120, Side.TERMINAL, false)), 50, 10, false);
  static final List<PmuReading> READINGS = List.of(PmuReading.of(new PhasorPoint(1.01, 5, 80, 15)));

  private Recorded() {}

  /** Writes two seconds to {@code pmu.bin}, and returns its sources file. */
  static Path twoSeconds(Path folder) {
    Path sources = folder.resolve("sources.yaml");
    var moments =
        IntStream.rangeClosed(0, 20)
            .mapToObj(i -> new PmuRecording.Moment(1_772_366_400_000_000L + i * 100_000L, READINGS))
            .toList();
    PmuRecording.write(FLEET, moments, folder.resolve("pmu.bin"), sources);
    return sources;
  }
}
