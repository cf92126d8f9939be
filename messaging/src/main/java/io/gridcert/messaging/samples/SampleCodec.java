package io.gridcert.messaging.samples;

import static io.gridcert.core.samples.SampleBatch.RATE;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.gridcert.core.api.Internal;
import io.gridcert.core.samples.SampleBatch;
import io.gridcert.core.text.IsoTime;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A second of one device's samples as JSON. Unknown fields are ignored. Thread-safe. */
@Internal
public final class SampleCodec {
  public static final int FORMAT_VERSION = 1;
  public static final int LARGEST_RECORD_BYTES = 16 << 10;
  public static final int LONGEST_NAME = 200;

  /** No grid has such values, and their squares still fit a float. */
  private static final float LARGEST_VALUE = 1e9f;

  private static final long LAST_SECOND = Instant.parse("9999-01-01T00:00:00Z").getEpochSecond();

  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private final JsonNode fields;

  private SampleCodec(JsonNode fields) {
    this.fields = fields;
  }

  public static byte[] encode(SampleRecord record) {
    SampleBatch batch = record.batch();
    var out = new ByteArrayOutputStream(1024);
    try (JsonGenerator json = JSON.createGenerator(out)) {
      json.writeStartObject();
      json.writeNumberField("formatVersion", FORMAT_VERSION);
      json.writeStringField("device", batch.device());
      json.writeStringField("source", batch.source());
      json.writeStringField("time", IsoTime.format(1000 * batch.second()));
      json.writeNumberField("bandHz", batch.bandHz());
      if (!Double.isNaN(batch.ratingMva())) {
        json.writeNumberField("ratingMva", batch.ratingMva());
      }
      if (batch.tieLine()) {
        json.writeBooleanField("tieLine", true);
      }
      if (record.replayed()) {
        json.writeBooleanField("replayed", true);
      }
      json.writeStringField("quality", batch.quality());
      write(json, "pMw", batch.pMw());
      write(json, "qMvar", batch.qMvar());
      write(json, "v", batch.v());
      write(json, "angleDeg", batch.angleDeg());
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  /**
   * Reads one record.
   *
   * @throws BadSamplesException for any other bytes, and never anything else
   */
  public static SampleRecord decode(byte @Nullable [] json) {
    if (json == null || json.length == 0) {
      throw new BadSamplesException("empty", null, "the record is empty; give one JSON object");
    }
    if (json.length > LARGEST_RECORD_BYTES) {
      throw new BadSamplesException(
          "oversized",
          null,
          "the record has %d bytes, and the limit is %d; give one second of one device"
              .formatted(json.length, LARGEST_RECORD_BYTES));
    }
    JsonNode fields;
    try {
      fields = JSON.readTree(json);
    } catch (IOException e) {
      fields = JSON.missingNode();
    }
    if (!fields.isObject()) {
      throw new BadSamplesException(
          "not-json", null, "not valid JSON; give one object, with each field once");
    }
    return new SampleCodec(fields).record();
  }

  private static void write(JsonGenerator json, String name, float[] values) throws IOException {
    json.writeArrayFieldStart(name);
    for (float value : values) {
      if (Math.abs(value) <= LARGEST_VALUE) {
        json.writeNumber(value);
      } else {
        json.writeNull();
      }
    }
    json.writeEndArray();
  }

  private SampleRecord record() {
    if (number("formatVersion", FORMAT_VERSION) > FORMAT_VERSION) {
      throw fault(
          "newer-format",
          "this gridcert reads samples up to formatVersion "
              + FORMAT_VERSION
              + "; upgrade gridcert");
    }
    Stream.of("device", "time", "pMw", "qMvar").forEach(this::require);
    String device = text("device", "");
    if (device.isEmpty()) {
      throw fault("bad-value", "'device' is empty; give its id");
    }
    String quality = text("quality", String.valueOf(SampleBatch.GOOD).repeat(RATE));
    if (quality.length() != RATE || !quality.chars().allMatch(SampleCodec::isQuality)) {
      throw fault("bad-value", "'quality' must be " + RATE + " letters, each g, s or b");
    }
    return new SampleRecord(
        new SampleBatch(
            device,
            text("source", ""),
            second(),
            Math.min(SampleBatch.HIGHEST_HZ, number("bandHz", SampleBatch.HIGHEST_HZ)),
            number("ratingMva", Double.NaN),
            flag("tieLine"),
            values("pMw"),
            values("qMvar"),
            values("v"),
            values("angleDeg"),
            quality),
        flag("replayed"));
  }

  private static boolean isQuality(int letter) {
    return letter == SampleBatch.GOOD || letter == SampleBatch.SUSPECT || letter == SampleBatch.BAD;
  }

  private long second() {
    JsonNode time = fields.path("time");
    try {
      Instant start =
          time.isIntegralNumber() && time.canConvertToLong()
              ? Instant.ofEpochMilli(time.longValue())
              : Instant.parse(time.asText());
      if (start.getNano() == 0 && Math.abs(start.getEpochSecond()) < LAST_SECOND) {
        return start.getEpochSecond();
      }
    } catch (DateTimeParseException e) {
      throw fault(
          "bad-time",
          "'time' cannot be read; give ISO 8601 with a zone, or milliseconds since 1970");
    }
    throw fault("bad-time", "'time' must be a whole second, before the year 9999");
  }

  private float[] values(String name) {
    float[] values = new float[RATE];
    Arrays.fill(values, Float.NaN);
    if (!fields.hasNonNull(name)) {
      return values;
    }
    JsonNode list = fields.path(name);
    if (!list.isArray() || list.size() != RATE) {
      throw fault("wrong-type", "'%s' must be a list of %d samples".formatted(name, RATE));
    }
    for (int i = 0; i < RATE; i++) {
      JsonNode value = list.get(i);
      if (!value.isNull()) {
        values[i] = value.floatValue();
        if (!value.isNumber() || Math.abs(values[i]) > LARGEST_VALUE) {
          throw fault(
              "bad-value",
              "sample %d of '%s' must be a number up to 1e9, or null".formatted(i + 1, name));
        }
      }
    }
    return values;
  }

  private double number(String name, double otherwise) {
    JsonNode value = fields.path(name);
    if (!fields.hasNonNull(name)) {
      return otherwise;
    }
    if (!(value.doubleValue() > 0 && value.doubleValue() <= LARGEST_VALUE)) {
      throw fault("bad-value", "'" + name + "' must be a number above 0, up to 1e9");
    }
    return value.doubleValue();
  }

  private String text(String name, String otherwise) {
    JsonNode value = fields.path(name);
    if (!fields.hasNonNull(name)) {
      return otherwise;
    }
    if (!isName(value)) {
      throw fault(
          "wrong-type", "'%s' must be text of at most %d characters".formatted(name, LONGEST_NAME));
    }
    return value.textValue();
  }

  private boolean flag(String name) {
    if (fields.hasNonNull(name) && !fields.path(name).isBoolean()) {
      throw fault("wrong-type", "'" + name + "' must be true or false");
    }
    return fields.path(name).booleanValue();
  }

  private void require(String name) {
    if (!fields.hasNonNull(name)) {
      throw fault("missing-field", "'" + name + "' is missing; add it");
    }
  }

  private static boolean isName(JsonNode value) {
    return value.isTextual() && value.textValue().length() <= LONGEST_NAME;
  }

  private BadSamplesException fault(String code, String detail) {
    JsonNode device = fields.path("device");
    return new BadSamplesException(code, isName(device) ? device.textValue() : null, detail);
  }
}
