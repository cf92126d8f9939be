package io.gridcert.ingest.estimator;

import static io.gridcert.ingest.testing.Streams.FLOATS;
import static io.gridcert.ingest.testing.Streams.START_MICROS;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.judge.Estimate;
import io.gridcert.ingest.signal.Phasor;
import io.gridcert.ingest.testing.Run;
import io.gridcert.ingest.testing.Streams;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From frames to estimates, with 1% noise on each part of each phasor, and no accuracy floor. */
class CoverageTest {
  private static final double NOISE = 0.01;
  private static final double LAG = Math.toRadians(25);
  private static final int SECONDS = 400;

  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({"60, 59.9", "30, 59.9", "10, 59.9", "60, 61.5"})
  void theTruthLiesWithinTheStatedUncertainty(int rate, double hz, @TempDir Path folder)
      throws Exception {
    byte[] frames =
        Streams.frames(
            0,
            rate * SECONDS,
            i -> {
              double spin = 2 * Math.PI * (hz - 60) * i / rate;
              long micros = START_MICROS + Math.round(i * 1e6 / rate);
              return Streams.frame(FLOATS, micros, 0, 0, noisy(1e5, spin), noisy(1000, spin - LAG));
            });
    Files.write(folder.resolve("a.bin"), Streams.join(Streams.cfg2(FLOATS), frames));

    List<Estimate> all =
        Run.of(
                folder,
                "type: c37118, file: a.bin, accuracy: {v: 0, power: 0, angleDeg: 0}",
                Streams.DEVICE)
            .estimates();

    assertThat(all).hasSizeGreaterThan(9 * SECONDS);
    assertThat(share(all, e -> covers(e, hz))).as("all four at once").isGreaterThan(0.99);
    assertThat(share(all, Estimate::steady)).isGreaterThan(rate < 30 ? 0.9 : 0.97);
    assertThat(all.stream().mapToDouble(e -> e.error().v()).average().orElseThrow())
        .as("no wider than a few standard errors")
        .isLessThan(16 * NOISE / Math.sqrt(rate));
  }

  private static boolean covers(Estimate e, double hz) {
    double trueAngle = 360 * (hz - 60) * (e.timeMs() - START_MICROS / 1000) / 1e3;
    return Math.abs(e.point().v() - 1) <= e.error().v()
        && Math.abs(e.point().pMw() - 300 * Math.cos(LAG)) <= e.error().pMw()
        && Math.abs(e.point().qMvar() - 300 * Math.sin(LAG)) <= e.error().qMvar()
        && Math.abs(Math.IEEEremainder(e.angleDeg() - trueAngle, 360)) <= e.error().angleDeg();
  }

  private Phasor noisy(double magnitude, double radians) {
    return Phasor.polar(magnitude, radians)
        .plus(new Phasor(random.nextGaussian(), random.nextGaussian()).times(NOISE * magnitude));
  }

  private static double share(List<Estimate> all, Predicate<Estimate> test) {
    return (double) all.stream().filter(test).count() / all.size();
  }
}
