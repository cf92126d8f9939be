package io.gridcert.messaging.estimate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Uncertainty;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimateCodecTest {
  private static final String PLAIN =
      """
      {"device":"SG2","time":"2026-03-01T12:00:00.100Z","v":0.984,"pMw":650.2,"qMvar":197.9}\
      """;
  private static final Estimate SG2 = Estimate.of("SG2", 1_772_366_400_100L, 0.984, 650.2, 197.9);
  private static final Estimate FULL =
      SG2.withAngleDeg(-12.5)
          .withSide(Estimate.Side.DEVICE)
          .withQuality(Estimate.Quality.SUSPECT)
          .withSteady(false)
          .withInService(false)
          .withControllerInService(true)
          .withSource("pmu")
          .withError(new Uncertainty(1e-5, 2, 3, 0.1 + 0.2));

  @Test
  void readsAndWritesTheDocumentedRecord() {
    assertThat(decode(PLAIN)).isEqualTo(SG2);
    assertThat(new String(EstimateCodec.encode(SG2), UTF_8))
        .isEqualTo(PLAIN.replace("{", "{\"formatVersion\":1,"));
  }

  @Test
  void roundTrips() {
    Estimate empty = Estimate.of("Süd \"1\"\n😀", 0, Double.NaN, Double.NaN, Double.NaN);
    for (Estimate estimate :
        List.of(FULL, empty.withInService(false), empty.withQuality(Estimate.Quality.BAD))) {
      assertThat(EstimateCodec.decode(EstimateCodec.encode(estimate))).isEqualTo(estimate);
    }
  }

  @Test
  void anUncertaintyThatIsNotFiniteIsNotLostOnTheWay() {
    byte[] record = EstimateCodec.encode(SG2.withError(new Uncertainty(0, Double.NaN, 0, 0)));
    assertThat(refusal(record).code()).isEqualTo("non-finite");
  }

  @Test
  void unknownFieldsAndNullsAreIgnored() {
    assertThat(decode(PLAIN.replace("{", "{\"x\":{\"v\":[1]},\"V\":345,\"angleDeg\":null,")))
        .isEqualTo(SG2);
  }

  @Test
  void aKeyThatDiffersOnlyByCaseOrJoinersIsOurs() {
    String full = new String(EstimateCodec.encode(FULL), UTF_8);
    for (EstimateField field : EstimateField.values()) {
      String snake = field.key.replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
      for (String key :
          List.of(snake, snake.replace('_', '-'), "_" + snake.toUpperCase(Locale.ROOT))) {
        String record = full.replace('"' + field.key + "\":", '"' + key + "\":");
        assertThat(decode(record)).as(record).isEqualTo(FULL);
      }
    }
  }

  @Test
  void twoSpellingsMayAgreeAndACommonWordBesideOursIsSomethingElse() {
    String more = "{\"in_service\":false,\"Steady\":null,\"Time\":\"noon\",\"_source\":{},";
    assertThat(decode(new String(EstimateCodec.encode(FULL), UTF_8).replace("{", more)))
        .isEqualTo(FULL);
    assertThat(decode(PLAIN.replace("{", "{\"Quality\":\"bad\",\"quality\":null,")).quality())
        .isEqualTo(Estimate.Quality.BAD);
    assertThat(refusal("{\"Device\":\"A\",\"v\":".getBytes(UTF_8)).device()).isEqualTo("A");
  }

  @Test
  void aNumericTimeIsAlwaysMilliseconds() {
    for (long ms : new long[] {1_772_366_400_100L, 1_772_366_400L, 0}) {
      assertThat(decode(PLAIN.replaceFirst("\"2026.*Z\"", "" + ms)).timeMs()).isEqualTo(ms);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.984     | NaN                      | non-finite
          0.984     | "-Infinity"              | non-finite
          0.984     | 1e999                    | non-finite
          0.984     | "0.984"                  | wrong-type
          0.984     | [0.984]                  | wrong-type
          0.984     | null                     | missing-field
          "SG2"     | 7                        | wrong-type
          "SG2"     | ""                       | missing-field
          "time"    | "Times"                  | missing-field
          .100Z     | .100                     | bad-time
          "time":   | "time":1e18,"t":         | bad-time
          }         | ,"v":1}                  | duplicate-field
          }         | ,"P_MW":1}               | duplicate-field
          }         | ,"Steady":false,"steady":true}       | duplicate-field
          }         | ,"quality":"good","Quality":"bad"}   | duplicate-field
          }         | ,"in_service":true,"InService":false} | duplicate-field
          }         | ,"Quality":"god"}        | bad-value
          }         | ,"Quality":{"x":1}}      | wrong-type
          }         | ,"quality":"god"}        | bad-value
          }         | ,"side":""}              | bad-value
          }         | ,"steady":"false"}       | wrong-type
          }         | ,"inService":0}          | wrong-type
          }         | ,"formatVersion":0}      | bad-value
          0.984     | [],"formatVersion":2     | newer-format
          }         | }{}                      | not-json
          }         | ,                        | not-json
          {         | [                        | not-json
          """)
  void eachFaultHasItsCode(String part, String replacement, String code) {
    assertThat(refusal(PLAIN.replace(part, replacement).getBytes(UTF_8)).code()).isEqualTo(code);
  }

  @Test
  void emptyOversizedAndDeepRecordsHaveTheirCodes() {
    assertThat(refusal(null).code()).isEqualTo("empty");
    assertThat(refusal(" \n".getBytes(UTF_8)).code()).isEqualTo("empty");
    assertThat(refusal(new byte[70_000]).code()).isEqualTo("oversized");
    assertThat(refusal("[".repeat(5000).getBytes(UTF_8)).code()).isEqualTo("too-deep");
    assertThat(refusal("{\"x\":".repeat(5000).getBytes(UTF_8)).code()).isEqualTo("too-deep");
  }

  @Test
  void aRefusalTellsWhoseRecordItWas() {
    BadEstimateException refusal =
        refusal("{\"v\":NaN,\"device\":\"A\",\"time\":5,\"source\":\"pmu\"}".getBytes(UTF_8));
    assertThat(refusal.device()).isEqualTo("A");
    assertThat(refusal.timeMs()).isEqualTo(5);
    assertThat(refusal.source()).isEqualTo("pmu");
  }

  @Test
  void theFastPathAgreesWithJacksonOnDamagedRecords() {
    var random = new Random(1);
    byte[] alphabet = "0123456789.-+eE\",:{} \\tfn\0é".getBytes(UTF_8);
    int taken = 0;
    for (int i = 0; i < 20_000; i++) {
      double angle =
          (double) random.nextLong((long) Math.pow(10, i % 18 + 1)) / Math.pow(10, i % 13);
      byte[] record = EstimateCodec.encode((i % 2 == 0 ? SG2 : FULL).withAngleDeg(angle));
      for (int changes = random.nextInt(3); changes > 0; changes--) {
        record[random.nextInt(record.length)] = alphabet[random.nextInt(alphabet.length)];
      }
      EstimateDraft plain = FastEstimateParser.read(record, 0, record.length);
      Object general =
          outcome(
              () ->
                  JsonEstimateParser.whole(
                      () -> JsonEstimateParser.FACTORY.createParser(record),
                      new ValueSyntax.OnWire()));
      if (plain != null) {
        taken++;
        assertThat(outcome(plain::finish)).as(new String(record, UTF_8)).isEqualTo(general);
      }
    }
    assertThat(taken).isBetween(8000, 18_000);
  }

  private static Object outcome(Supplier<Estimate> reader) {
    try {
      return reader.get();
    } catch (BadEstimateException e) {
      return e.getMessage();
    }
  }

  private static Estimate decode(String json) {
    return EstimateCodec.decode(json.getBytes(UTF_8));
  }

  private static BadEstimateException refusal(byte[] record) {
    return catchThrowableOfType(BadEstimateException.class, () -> EstimateCodec.decode(record));
  }
}
