package io.gridcert.benchmarks.pipeline;

import io.gridcert.app.service.Ports;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.stream.job.Endpoints;
import io.gridcert.stream.job.MonitorJob;
import io.gridcert.stream.kafka.KafkaEndpoints;
import java.time.Duration;
import java.util.function.BiConsumer;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * A Flink job in this JVM. The real job and its baselines get the same settings, source and sink.
 */
record LocalFlinkJob(JobClient client) {
  static LocalFlinkJob start(
      KafkaSettings kafka, int parallelism, BiConsumer<StreamExecutionEnvironment, Endpoints> graph)
      throws Exception {
    Configuration config =
        MonitorJob.configuration(Duration.ofSeconds(5))
            .set(RestOptions.BIND_ADDRESS, Ports.LOOPBACK)
            .set(RestOptions.BIND_PORT, "0")
            .set(JobManagerOptions.BIND_HOST, Ports.LOOPBACK)
            .set(TaskManagerOptions.BIND_HOST, Ports.LOOPBACK);
    var env = StreamExecutionEnvironment.createLocalEnvironment(parallelism, config);
    graph.accept(env, KafkaEndpoints.of(kafka, false));
    return new LocalFlinkJob(env.executeAsync());
  }

  void stop() {
    client
        .cancel()
        .thenCompose(cancelling -> client.getJobExecutionResult())
        .exceptionally(cancelled -> null)
        .join();
  }
}
