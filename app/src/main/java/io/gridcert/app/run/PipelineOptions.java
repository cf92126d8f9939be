package io.gridcert.app.run;

import io.gridcert.app.broker.EmbeddedBroker;
import io.gridcert.app.cli.FormatOption;
import io.gridcert.app.console.ConsoleOptions;
import io.gridcert.app.monitor.JobOptions;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that {@code run} and {@code demo} share. */
public final class PipelineOptions {
  @Option(
      names = "--kafka-port",
      paramLabel = "N",
      description = "The embedded broker's port; 0 takes any free one. Default: ${DEFAULT-VALUE}.")
  int kafkaPort = EmbeddedBroker.DEFAULT_PORT;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "Stop this long after start-up has ended, such as 60s. Default: on Ctrl-C.")
  @Nullable Duration duration;

  @Mixin final FormatOption format = new FormatOption();
  @Mixin final ConsoleOptions console = new ConsoleOptions();
  @Mixin final JobOptions job = new JobOptions();
}
