package io.gridcert.app.publish;

import io.gridcert.app.cli.ExitStatus;
import io.gridcert.app.service.KafkaOptions;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.BundleFile;
import io.gridcert.messaging.certificates.BundlePublisher;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code deploy} command. */
@Command(
    name = "deploy",
    description = {
      "Puts a bundle in force. A running job and console take it up without a restart.",
      "Only the certificates that changed are sent."
    })
public final class DeployCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "BUNDLE", description = "From 'gridcert certify'.", arity = "1")
  Path file = Path.of("");

  @Mixin final KafkaOptions kafkaOptions = new KafkaOptions();

  @Override
  public Integer call() {
    KafkaSettings kafka = kafkaOptions.settings();
    Bundle bundle = BundleFile.read(file);
    int written =
        BundlePublisher.publish(
            kafka, bundle, warning -> spec.commandLine().getErr().println("Warning: " + warning));
    spec.commandLine()
        .getErr()
        .printf(
            "Bundle %s is in force on %s. Devices: %s. Records written: %s.%n",
            bundle.hash(), kafka.topic(Topic.CERTIFICATES), bundle.certificates().size(), written);
    return ExitStatus.GOOD;
  }
}
