package io.gridcert.messaging.samples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridcert.core.samples.SampleBatch;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleCodecTest {
  private static final String VALUES = "[1,2,3,4,5,6,7,8,9,10,11,12,13,14,null]";
  private static final String PLAIN =
      "{\"device\":\"G1\",\"time\":\"2026-03-01T12:00:00Z\",\"pMw\":%s,\"qMvar\":%s}"
          .formatted(VALUES, VALUES);

  @Test
  void everyFieldAndEveryBitOfASampleSurvives() {
    float[] values = new float[SampleBatch.RATE];
    var random = new Random(1);
    for (int i = 0; i < values.length; i++) {
      values[i] = i == 3 ? Float.NaN : (float) (random.nextGaussian() * Math.pow(10, i - 8));
    }
    var record =
        new SampleRecord(
            new SampleBatch(
                "G \"ü\"",
                "pdc",
                -5,
                4,
                800,
                true,
                values,
                values,
                values,
                values,
                "gggbgggggsggggg"),
            true);

    SampleRecord read = SampleCodec.decode(SampleCodec.encode(record));
    assertThat(SampleCodec.encode(read)).isEqualTo(SampleCodec.encode(record));
    assertThat(read.batch().angleDeg()).containsExactly(values);
    assertThat(read.batch())
        .extracting(
            SampleBatch::device,
            SampleBatch::source,
            SampleBatch::second,
            SampleBatch::bandHz,
            SampleBatch::ratingMva,
            SampleBatch::tieLine,
            SampleBatch::quality)
        .containsExactly("G \"ü\"", "pdc", -5L, 4.0, 800.0, true, "gggbgggggsggggg");
    assertThat(read.replayed()).isTrue();
  }

  @Test
  void powersAndATimeAreEnough() {
    SampleRecord record = SampleCodec.decode(PLAIN.getBytes(UTF_8));
    assertThat(record.batch().goodSamples()).isEqualTo(14);
    assertThat(record.batch().v()[0]).isNaN();
    assertThat(record.endMs()).isEqualTo(Instant.parse("2026-03-01T12:00:01Z").toEpochMilli());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{ | [ | not-json",
        "{ | {\"device\":\"G2\", | not-json",
        "{ | {\"formatVersion\":2, | newer-format",
        "{ | {\"ratingMva\":0, | bad-value",
        "{ | {\"quality\":\"good\", | bad-value",
        "{ | {\"tieLine\":1, | wrong-type",
        "pMw | p | missing-field",
        "00Z | 00.5Z | bad-time",
        "00Z | 00 | bad-time",
        ",null | '' | wrong-type",
        "null | 1e39 | bad-value",
        "null | true | bad-value"
      })
  void aFaultIsNamed(String from, String to, String code) {
    assertThatThrownBy(() -> SampleCodec.decode(PLAIN.replace(from, to).getBytes(UTF_8)))
        .isInstanceOfSatisfying(
            BadSamplesException.class, e -> assertThat(e.code()).isEqualTo(code));
  }

  @Test
  void damagedBytesGiveABatchOrARefusalAndNothingElse() {
    var random = new Random(2);
    int refused = 0;
    for (int trial = 0; trial < 5000; trial++) {
      byte[] bytes = PLAIN.getBytes(UTF_8);
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
      try {
        SampleCodec.decode(bytes);
      } catch (BadSamplesException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(2500, 4999);
  }
}
