package io.gridcert.app.ingest;

import io.gridcert.app.cli.ExitStatus;
import io.gridcert.app.service.KafkaOptions;
import io.gridcert.app.service.Lifetime;
import io.gridcert.app.service.Ports;
import io.gridcert.core.failure.InputException;
import io.gridcert.ingest.service.Ingest;
import io.gridcert.ingest.service.Sink;
import io.gridcert.ingest.sources.Sources;
import io.gridcert.ingest.sources.SourcesFile;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridcert ingest}. */
@Command(
    name = "ingest",
    description = {
      "Reads PMUs, SCADA outstations and recordings, and sends estimates and samples to Kafka.",
      "It runs until it is stopped, or until the end if every source is a recording."
    },
    footer = {
      "%nDraft a sources file:",
      "  gridcert ingest --discover pdc.example:4712 --grid grid.yaml -o sources.yaml",
      "Try a mapping without Kafka:",
      "  gridcert ingest sources.yaml --print --duration 5s",
      "Judge a recording:",
      "  gridcert ingest sources.yaml --print --fast > estimates.jsonl",
      "  gridcert check bundle.json estimates.jsonl"
    })
public final class IngestCommand implements Callable<Integer> {
  @Spec @Nullable CommandSpec spec;

  @Parameters(
      paramLabel = "SOURCES",
      arity = "0..1",
      description = "The sources file; see docs/sources.md.")
  @Nullable Path file;

  @Option(names = "--print", description = "Print the estimates as JSON Lines, and use no Kafka.")
  boolean print;

  @Option(
      names = "--fast",
      description = "With --print: read recordings at full speed, and keep their own times.")
  boolean fast;

  @Option(
      names = "--samples-only",
      description = "Send no estimates, for a job that runs with --no-grid.")
  boolean samplesOnly;

  @Option(names = "--duration", paramLabel = "TIME", description = "Stop after this long.")
  @Nullable Duration duration;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "Serve /metrics and /healthz on this port; 0 takes a free one.")
  @Nullable Integer port;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "The address for --port. Default: ${DEFAULT-VALUE}.")
  String host = Ports.LOOPBACK;

  @Mixin final DiscoverOptions discover = new DiscoverOptions();

  @Mixin final KafkaOptions kafka = new KafkaOptions();

  @Override
  public Integer call() {
    if (discover.source != null) {
      try {
        discover.draft(discover.source, file, commandLine().getOut(), commandLine().getErr());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException(e);
      }
      return ExitStatus.GOOD;
    }
    discover.requireNone();
    if (file == null) {
      throw new InputException("give a sources file, or draft one with --discover HOST:PORT");
    }
    if (samplesOnly && print) {
      throw new InputException(
          "--print shows estimates, and --samples-only makes none; give one of them");
    }
    if (fast && !print) {
      throw new InputException(
          "--fast needs --print; to hurry a replay into Kafka, set its 'speed'");
    }
    Sources sources = SourcesFile.read(file);
    if (fast) {
      Sink printer = new EstimatePrinter(commandLine().getOut(), false);
      Ingest.convert(sources, printer::accept, this::warn);
      return ExitStatus.GOOD;
    }
    Ingest.check(sources);
    return Lifetime.run(life -> start(life, sources));
  }

  private void start(Lifetime life, Sources sources) {
    var registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    if (port != null) {
      int free = Ports.requireFree(host, port, "--port");
      life.own(new MetricsServer(host, free, registry));
      say("Metrics: http://" + host + ":" + free + "/metrics");
    }
    Ingest ingest = life.own(open(sources, registry));
    life.stopAfter(duration);
    var unused =
        ingest
            .ended()
            .whenComplete(
                (done, failure) -> {
                  if (failure == null) {
                    life.stop();
                  } else {
                    life.fail(failure);
                  }
                });
  }

  private Ingest open(Sources sources, MeterRegistry registry) {
    if (print) {
      return Ingest.start(
          sources, new EstimatePrinter(commandLine().getOut(), true), registry, this::warn);
    }
    return samplesOnly
        ? Ingest.samplesToKafka(sources, kafka.settings(), registry, this::warn)
        : Ingest.toKafka(sources, kafka.settings(), registry, this::warn);
  }

  private void warn(String warning) {
    say("warning: " + warning);
  }

  private void say(String line) {
    PrintWriter err = commandLine().getErr();
    err.println(line);
    err.flush();
  }

  private CommandLine commandLine() {
    return Objects.requireNonNull(spec).commandLine();
  }
}
