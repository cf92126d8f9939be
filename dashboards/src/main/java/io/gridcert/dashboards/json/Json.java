package io.gridcert.dashboards.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.gridcert.core.failure.InputException;
import io.gridcert.messaging.message.JsonStyle;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Records as JSON on one line, with ISO times. A null field is left out. */
public final class Json {
  private static final JsonMapper MAPPER =
      JsonStyle.builder(new MillisecondTimeDeserializer()).build();

  private Json() {}

  public static byte[] write(Object value) {
    try {
      return MAPPER.writeValueAsBytes(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads a record. A refusal does not quote the text, which may hold a token.
   *
   * @throws InputException if it is not whole, or if the record's constructor throws one
   */
  public static <T> T read(byte @Nullable [] json, Class<T> type) {
    try {
      T value = json == null ? null : MAPPER.readValue(json, type);
      if (value != null) {
        return value;
      }
    } catch (IOException e) {
      if (e.getCause() instanceof InputException refusal) {
        throw refusal;
      }
    }
    throw new InputException("it is not a JSON object with the expected fields");
  }

  /** Cuts to the millisecond, so that a time is the same before and after it is stored. */
  private static final class MillisecondTimeDeserializer extends JsonDeserializer<Instant> {
    @Override
    public Instant deserialize(JsonParser json, DeserializationContext context) throws IOException {
      return Instant.ofEpochMilli(Instant.parse(json.getText()).toEpochMilli());
    }
  }
}
