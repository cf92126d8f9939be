package io.gridcert.app.console;

import io.gridcert.app.service.KafkaOptions;
import io.gridcert.app.service.Lifetime;
import io.gridcert.dashboards.Console;
import io.gridcert.dashboards.ConsoleSettings;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The {@code console} command. */
@Command(
    name = "console",
    description = {
      "Serves the operator's page, /api/state and /metrics from Kafka, until Ctrl-C.",
      "While Kafka or the job is away it shows UNKNOWN, and keeps trying."
    })
public final class ConsoleCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private final KafkaOptions kafkaOptions = new KafkaOptions();
  @Mixin private final ConsoleOptions consoleOptions = new ConsoleOptions();

  @Override
  public Integer call() {
    KafkaSettings kafka = kafkaOptions.settings();
    ConsoleSettings settings = consoleOptions.settings();
    return Lifetime.run(
        lifetime -> {
          var registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
          Console console = lifetime.own(Console.start(kafka, settings, registry));
          spec.commandLine().getErr().println("Console: " + console.address());
        });
  }
}
