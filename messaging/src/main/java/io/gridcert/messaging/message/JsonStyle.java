package io.gridcert.messaging.message;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.gridcert.core.api.Internal;
import io.gridcert.core.text.IsoTime;
import java.io.IOException;
import java.time.Instant;

/**
 * What the job's and the console's JSON share: a null field is left out unless it asks otherwise,
 * an unknown one is ignored, a constant goes by its name, and a time is written as {@link IsoTime}
 * spells it.
 */
public final class JsonStyle {
  private JsonStyle() {}

  /** For JSON that gridcert itself has written. */
  @Internal
  public static JsonMapper.Builder builder() {
    return builder(
        new JsonDeserializer<>() {
          @Override
          public Instant deserialize(JsonParser json, DeserializationContext context)
              throws IOException {
            return Instant.parse(json.getText());
          }
        });
  }

  public static JsonMapper.Builder builder(JsonDeserializer<Instant> timeReader) {
    return JsonMapper.builder()
        .defaultPropertyInclusion(
            JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
        .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
        .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
        .addModule(
            new SimpleModule()
                .addSerializer(Instant.class, new IsoTimeSerializer())
                .addDeserializer(Instant.class, timeReader));
  }

  private static final class IsoTimeSerializer extends JsonSerializer<Instant> {
    @Override
    public void serialize(Instant time, JsonGenerator json, SerializerProvider provider)
        throws IOException {
      json.writeString(IsoTime.format(time.toEpochMilli()));
    }
  }
}
