package io.gridcert.ingest.service;

import io.gridcert.messaging.kafka.Topic;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.Supplier;

/** The kinds of record that ingest sends, each with its topic and its meters. */
enum RecordKind {
  ESTIMATES(Topic.ESTIMATES, "estimates", "gridcert.ingest"),
  SAMPLES(Topic.SAMPLES, "batches of samples", "gridcert.ingest.samples");

  final Topic topic;
  final String plural;
  private final String meters;

  RecordKind(Topic topic, String plural, String meters) {
    this.topic = topic;
    this.plural = plural;
    this.meters = meters;
  }

  void gaugeWaiting(MeterRegistry registry, Supplier<Number> waiting) {
    Gauge.builder(meters + ".buffered", waiting)
        .description("How many " + plural + " wait for Kafka")
        .register(registry);
  }

  Counter drops(MeterRegistry registry, String source) {
    return Counter.builder(meters + ".dropped")
        .description("How many " + plural + " were dropped because Kafka did not take them")
        .tag("source", source)
        .register(registry);
  }
}
