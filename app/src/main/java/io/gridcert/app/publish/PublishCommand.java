package io.gridcert.app.publish;

import io.gridcert.app.cli.ExitStatus;
import io.gridcert.app.cli.TimeOptions;
import io.gridcert.app.service.KafkaOptions;
import io.gridcert.app.service.Lifetime;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.judge.Estimate;
import io.gridcert.messaging.estimate.EstimateCodec;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.kafka.TopicWriter;
import io.gridcert.messaging.kafka.Topics;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code publish} command. */
@Command(
    name = "publish",
    description = {
      "Replays a file of estimates into Kafka at its own pace, with its times moved to now.",
      "A bad row is reported with its line; the rest are sent, and the exit status is 2."
    })
public final class PublishCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "FILE", description = "Estimates, as JSON Lines or CSV.", arity = "1")
  Path file = Path.of("");

  @Option(
      names = "--speed",
      paramLabel = "FACTOR",
      description = "Replay this many times as fast; moved times shrink with it. Default: 1.")
  double speed = 1;

  @Option(names = "--keep-times", description = "Send the times as the file has them.")
  boolean keepTimes;

  @Mixin final TimeOptions times = new TimeOptions();
  @Mixin final KafkaOptions kafkaOptions = new KafkaOptions();

  private final AtomicLong badRows = new AtomicLong();

  @Override
  public Integer call() {
    if (!(speed > 0)) {
      throw new InputException("--speed is " + speed + "; give a factor above 0, such as 10");
    }
    KafkaSettings kafka = kafkaOptions.settings();
    Lifetime.run(
        lifetime -> {
          EstimateSendOrder replay =
              lifetime.own(new EstimateSendOrder(file, times.timestamps(), this::report));
          Topics.ensure(kafka, Topic.ESTIMATES);
          publish(replay, kafka);
          lifetime.stop();
        });
    return badRows.get() == 0 ? ExitStatus.GOOD : ExitStatus.BAD_INPUT;
  }

  private void publish(EstimateSendOrder replay, KafkaSettings kafka) throws InterruptedException {
    try (var writer = TopicWriter.byKey(kafka, Topic.ESTIMATES)) {
      writer.connect();
      var schedule = new ReplaySchedule(System.currentTimeMillis(), speed, !keepTimes);
      try {
        for (Estimate estimate = replay.next(); estimate != null; estimate = replay.next()) {
          long dueMs = schedule.dueMs(estimate, System.currentTimeMillis());
          sleepUntil(dueMs);
          Estimate sent = keepTimes ? estimate : estimate.withTimeMs(dueMs);
          writer.send(sent.device(), EstimateCodec.encode(sent));
        }
      } finally {
        writer.flush();
        err().printf("Estimates sent to %s: %s.%n", kafka.topic(Topic.ESTIMATES), writer.sent());
      }
      if (schedule.jumps() > 0) {
        err().printf("Jumps of over an hour that were not waited for: %s.%n", schedule.jumps());
      }
    }
  }

  private static void sleepUntil(long dueMs) throws InterruptedException {
    while (System.currentTimeMillis() < dueMs || Thread.currentThread().isInterrupted()) {
      Thread.sleep(Math.max(1, dueMs - System.currentTimeMillis()));
    }
  }

  private void report(InputException badRow) {
    badRows.incrementAndGet();
    err().println("gridcert: " + badRow.getMessage());
  }

  private PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
