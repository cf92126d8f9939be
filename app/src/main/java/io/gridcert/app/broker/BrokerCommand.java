package io.gridcert.app.broker;

import io.gridcert.app.service.DataDirectory;
import io.gridcert.app.service.Lifetime;
import io.gridcert.app.service.Ports;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.PropertiesFile;
import io.gridcert.messaging.kafka.Topics;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code broker} command. */
@Command(
    name = "broker",
    description = "Runs the embedded Kafka broker alone, on loopback, until Ctrl-C.")
public final class BrokerCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--kafka-port",
      paramLabel = "N",
      description = "The port for clients; 0 takes any free one. Default: ${DEFAULT-VALUE}.")
  private int port = EmbeddedBroker.DEFAULT_PORT;

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "Where the topics are kept. Default: ${DEFAULT-VALUE}.")
  private Path dataDir = Path.of(DataDirectory.DEFAULT);

  @Option(
      names = "--broker-config",
      paramLabel = "FILE",
      description = "Kafka broker properties, such as those for a SASL login.")
  private @Nullable Path configFile;

  @Override
  public Integer call() {
    Map<String, String> overrides = configFile == null ? Map.of() : PropertiesFile.read(configFile);
    int free = Ports.requireFree(port, "--kafka-port");
    return Lifetime.run(
        lifetime -> {
          DataDirectory data = lifetime.own(DataDirectory.open(dataDir, "kafka"));
          lifetime.spawn("disk", data::watchSpace);
          KafkaSettings kafka =
              lifetime.own(EmbeddedBroker.start(data.path(), free, overrides)).settings();
          // Behind a login, the topics are left to the first client that has one.
          if (!overrides.containsKey("listener.security.protocol.map")) {
            Topics.ensureAll(kafka);
          }
          spec.commandLine().getErr().println("Kafka: " + kafka.bootstrap());
        });
  }
}
