package io.gridcert.app.monitor;

import static io.gridcert.app.monitor.RecoveryIT.exit;
import static io.gridcert.core.testing.Samples.OUTSIDE;
import static io.gridcert.messaging.message.Alert.Event.CLEARED;
import static io.gridcert.messaging.message.Alert.Event.RAISED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridcert.app.testing.Cli;
import io.gridcert.app.testing.GridcertProcess;
import io.gridcert.app.testing.TestBroker;
import io.gridcert.app.testing.TopicReader;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.BundleFile;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.testing.Samples;
import io.gridcert.messaging.certificates.BundlePublisher;
import io.gridcert.messaging.kafka.KafkaSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two jobs on one set of topics. {@link RecoveryIT} shows that a dead one keeps no other out. */
class SecondJobIT {
  @TempDir Path folder;

  @Test
  void aSecondJobGivesWayAndAnotherGridsBundleIsWarnedOf() throws Exception {
    KafkaSettings kafka = TestBroker.freshTopics();
    Bundle loads = Samples.bundle(Samples.load("L1"));
    var west = new GridFacts("west", 100, 60, loads.grid().conditions(), List.of(), null, null);
    Path other = folder.resolve("other.json");
    BundleFile.write(Bundle.of(west, loads.certificates()), other);
    try (var grid = new MonitoredGrid(kafka, folder.resolve("first"))) {
      grid.feed.hold("G1", OUTSIDE);
      grid.startJob();
      grid.alerts.next(exit("G1", RAISED));

      try (var second = GridcertProcess.start(folder, "monitor", other, TestBroker.flags(kafka))) {
        assertThat(second.awaitExit()).isEqualTo(3);
        assertThat(second.err()).contains("another job is writing verdicts", "--topic-prefix");
      }
      assertThat(BundlePublisher.publish(kafka, MonitoredGrid.BUNDLE)).isZero();

      // As if both had been started at the same moment, and each had found silence.
      try (var younger = MonitoredGrid.options().start(kafka, folder.resolve("younger"))) {
        var ended = younger.ended().toCompletableFuture();
        assertThatThrownBy(() -> ended.get(TopicReader.PATIENCE.toSeconds(), TimeUnit.SECONDS))
            .hasStackTraceContaining("another job is writing verdicts");
      }
      assertThat(grid.job.ended().toCompletableFuture()).isNotDone();
      assertThat(grid.alerts.all()).noneMatch(exit("G1", CLEARED));
    }

    assertThat(deploy(other, kafka)).contains("Warning", "to 'west'");
    assertThat(deploy(other, kafka)).doesNotContain("Warning");
  }

  private static String deploy(Path bundle, KafkaSettings kafka) {
    return Cli.run(GridcertProcess.words("deploy", bundle, TestBroker.flags(kafka)).toArray())
        .err();
  }
}
