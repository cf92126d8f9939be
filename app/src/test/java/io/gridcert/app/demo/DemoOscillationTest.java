package io.gridcert.app.demo;

import static io.gridcert.core.samples.SampleBatch.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.damping.RecordingSurvey;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.samples.SampleBatch;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.file.GridFile;
import io.gridcert.grid.scenario.ForcedDemoScenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The demo's grid, as the detector sees it. */
class DemoOscillationTest {
  @Test
  void afterTheFirstMinuteOneOscillationIsFoundWithItsSourceAndEnds() {
    Grid grid = GridFile.read(TestFiles.project("examples/ieee39/grid.yaml"));
    GridModel model = GridModel.of(grid.facts(), grid.devices());
    var scenario = new ForcedDemoScenario(model, 39);
    var survey = new RecordingSurvey();
    var noise = new Random(1);
    for (int second = 0; second < 140; second++) {
      int start = second;
      List<List<PhasorPoint>> frames =
          IntStream.range(0, RATE).mapToObj(i -> scenario.at(start + (double) i / RATE)).toList();
      List<SampleBatch> batches = new ArrayList<>();
      for (int k = 0; k < model.devices().size(); k++) {
        Device device = model.devices().get(k);
        float[][] values = new float[4][RATE];
        for (int i = 0; i < RATE; i++) {
          PhasorPoint at = frames.get(i).get(k);
          values[0][i] = (float) (at.pMw() + 0.0007 * device.ratingMva() * noise.nextGaussian());
          values[1][i] = (float) (at.qMvar() + 0.0007 * device.ratingMva() * noise.nextGaussian());
          values[2][i] = (float) (at.v() + 0.00014 * noise.nextGaussian());
          values[3][i] = (float) (at.angleDeg() + 0.0035 * noise.nextGaussian());
        }
        batches.add(
            new SampleBatch(
                device.id(),
                "pmus",
                second,
                5,
                device.ratingMva(),
                false,
                values[0],
                values[1],
                values[2],
                values[3],
                "g".repeat(RATE)));
      }
      survey.accept(batches);
    }

    assertThat(survey.oscillations())
        .singleElement()
        .satisfies(
            found -> {
              assertThat(found.hz()).isCloseTo(0.7, within(0.02));
              assertThat(found.detectedSecond()).isBetween(61L, 85L);
              assertThat(found.source().devices()).containsExactly("SG3");
              assertThat(found.endSecond()).isBetween(100L, 125L);
            });
    assertThat(survey.modes()).noneMatch(mode -> mode.damping() < 0.03);
  }
}
