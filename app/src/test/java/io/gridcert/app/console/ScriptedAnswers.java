package io.gridcert.app.console;

import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.GridState;
import io.gridcert.messaging.message.Message;
import io.gridcert.messaging.message.MessageCodec;
import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.OscillationFigures;
import io.gridcert.messaging.message.Oscillations;
import io.gridcert.messaging.message.OutageStudy;
import io.gridcert.messaging.message.PipelineFigures;
import io.gridcert.messaging.message.RedispatchAdvice;
import io.gridcert.messaging.message.StudiedPoint;
import io.gridcert.messaging.message.Verdict;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Speaks for a job with every kind of bad news, and one name wherever a user's text can stand. */
final class ScriptedAnswers implements AutoCloseable {
  private final KafkaSettings kafka;
  private final Producer<byte[], byte[]> producer;
  private final String bundleHash;
  private final String name;

  ScriptedAnswers(KafkaSettings kafka, String bundleHash, String name) {
    this.kafka = kafka;
    this.bundleHash = bundleHash;
    this.name = name;
    producer = kafka.newProducer(Map.of());
  }

  /** They hold for a few seconds. */
  void send() {
    Instant now = Instant.now();
    Instant until = now.plusSeconds(5);
    var figures = new PipelineFigures(0, 0, Map.of(), null, null, null);
    send(
        Topic.GRID,
        new Verdict(
            now,
            GridState.UNKNOWN,
            List.of(name),
            List.of(),
            Map.of(),
            null,
            name,
            bundleHash,
            until,
            figures));
    send(Topic.MODES, modes(now, until));
    send(Topic.OSCILLATIONS, oscillations(now, until));
  }

  @Override
  public void close() {
    producer.close();
  }

  private void send(Topic topic, Message message) {
    var unused =
        producer.send(new ProducerRecord<>(kafka.topic(topic), MessageCodec.encode(message)));
  }

  private Modes modes(Instant now, Instant until) {
    var participants = List.of(new Modes.Participant(name, 1));
    var drift = new Modes.Mode(0, -1, 0.1, 0, participants);
    var swing =
        new Modes.Mode(
            0.8,
            0.02,
            -0.1,
            5.03,
            participants,
            List.of(new Modes.Swing(name, 1, 0), new Modes.Swing("G2", 0.5, 170)));
    var levers = List.of(new RedispatchAdvice.Lever(name, -1e-4));
    var advice =
        new RedispatchAdvice(
            now,
            name,
            List.of(new RedispatchAdvice.Move(name, 90, 70, 1, 1)),
            0.04,
            levers,
            levers);
    var outage =
        new OutageStudy.OutageFinding(
            name, Modes.Finding.LOW_DAMPING, null, name, now, swing, advice);
    return new Modes(
        now,
        Modes.State.KNOWN,
        null,
        name,
        null,
        0.03,
        List.of(drift, swing),
        bundleHash,
        until,
        false,
        Modes.Finding.UNSTABLE,
        null,
        new StudiedPoint(now, until, name, now, 0, List.of(), 0),
        0.1,
        2,
        List.of(name),
        advice,
        new OutageStudy(1, 0, Map.of(Modes.Finding.LOW_DAMPING, 1), List.of(outage)));
  }

  private Oscillations oscillations(Instant now, Instant until) {
    List<Double> samples = List.of(0.0, 40.0, 0.0, -40.0);
    var oscillation =
        new Oscillations.ActiveOscillation(
            "0.80 Hz",
            Alert.Severity.HIGH,
            now,
            now,
            true,
            name,
            new OscillationFigures(
                0.8, List.of(), 40, 5, 0, "sustained", "energy-flow", List.of(name), name),
            List.of(new Oscillations.SwingingDevice(name, false, 40, 5, 1.5, true)),
            List.of(new Oscillations.PowerTrace(name, now, 3, samples, samples)),
            new Oscillations.AmplitudeSpectrum(0.8, List.of(0.0, 40.0), List.of(0.0, 5.0)));
    var measured =
        new Oscillations.ModeMeasurement(0.82, 0.015, 0.005, List.of(name), "ambient", now);
    return new Oscillations(
        now,
        until,
        Oscillations.MeasuredState.OSCILLATING,
        null,
        name,
        now,
        2,
        1,
        List.of(name),
        5.0,
        List.of(oscillation),
        List.of(measured));
  }
}
