package io.gridcert.stream.kafka;

import static io.gridcert.stream.testing.MonitorRig.load;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.testing.Samples;
import io.gridcert.messaging.message.GridState;
import io.gridcert.stream.testing.MonitorRig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnreadableRecordsTest {
  private final MonitorRig rig = new MonitorRig(Samples.bundle(Samples.load("L")));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      L | hello
      L | ``
      L | [{"pMw":50}]
        | {"device":"L","time":"yesterday","source":"pmu","v":1,"pMw":50,"qMvar":0}
        | {"device":"L","time":NOW,"v":1,"pMw":5
        | {"device":"L","time":4102444800000,"source":"pmu","v":"high"}
        | {"formatVersion":2,"device":"L","at":NOW}
        | {"v":1,,"device":"L"}
      """)
  void aRejectedRecordOfAKnownDeviceEndsItsGreenUntilTheNextEstimate(String key, String value) {
    Runnable pmu = () -> rig.send(rig.estimate("L", load(0.5)).withSource("pmu"));
    rig.repeat(1000, pmu);
    store(key, value);
    assertThat(rig.verdict().state()).isEqualTo(GridState.UNKNOWN);
    rig.pass(3000);
    assertThat(rig.status("L").reason()).isEqualTo("record-rejected");

    rig.repeat(100, pmu);
    assertThat(rig.verdict().state()).isEqualTo(GridState.CERTIFIED);
  }

  @Test
  void junkThatNamesNoKnownDeviceIsOnlyRejected() {
    rig.hold(1000, "L", load(0.5));
    store(null, "hello");
    store("M", "hello");
    assertThat(rig.rejections).hasSize(2);
    assertThat(rig.verdict().state()).isEqualTo(GridState.CERTIFIED);
  }

  private void store(String key, String value) {
    byte[] bytes = value.replace("NOW", String.valueOf(rig.nowMs)).getBytes(UTF_8);
    rig.accept(
        EstimateDeserializationSchema.parse(
            new ConsumerRecord<>(
                "estimates", 0, 0, key == null ? null : key.getBytes(UTF_8), bytes)));
  }
}
