package io.gridcert.messaging.message;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.annotation.JsonAppend;
import com.fasterxml.jackson.databind.cfg.ContextAttributes;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.IsoTime;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Messages as JSON, in the {@link JsonStyle}. Thread-safe. */
public final class MessageCodec {
  private static final String VERSION = "formatVersion";

  private static final JsonMapper MAPPER =
      JsonStyle.builder(new IsoTimeDeserializer())
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .addMixIn(Message.class, FormatVersionMixIn.class)
          .defaultAttributes(
              ContextAttributes.getEmpty().withSharedAttribute(VERSION, Message.FORMAT_VERSION))
          .build();

  private MessageCodec() {}

  public static byte[] encode(Message message) {
    try {
      return MAPPER.writeValueAsBytes(message);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads one message.
   *
   * @throws InputException if it is missing, damaged, incomplete, or of a newer format
   */
  public static <T extends Message> T decode(byte @Nullable [] json, Class<T> type) {
    String name = type.getSimpleName().toLowerCase(Locale.ROOT);
    try {
      JsonNode tree = MAPPER.readTree(json == null ? new byte[0] : json);
      long version = tree.path(VERSION).asLong();
      if (version < 1) {
        throw new InputException("not a gridcert " + name + " message: it has no " + VERSION);
      }
      if (version > Message.FORMAT_VERSION) {
        throw new InputException(
            "the %s message has format version %s, and this gridcert reads up to %s; upgrade gridcert"
                .formatted(name, version, Message.FORMAT_VERSION));
      }
      return MAPPER.treeToValue(tree, type);
    } catch (IOException e) {
      throw new InputException("not a whole " + name + " message: a part is missing or wrong", e);
    }
  }

  @JsonAppend(prepend = true, attrs = @JsonAppend.Attr(VERSION))
  private interface FormatVersionMixIn {}

  private static final class IsoTimeDeserializer extends JsonDeserializer<Instant> {
    @Override
    public Instant deserialize(JsonParser json, DeserializationContext context) throws IOException {
      try {
        long epochMs = IsoTime.parse(json.getText());
        return epochMs == IsoTime.OTHER
            ? Instant.parse(json.getText())
            : Instant.ofEpochMilli(epochMs);
      } catch (DateTimeParseException e) {
        throw JsonMappingException.from(json, "not an ISO time", e);
      }
    }
  }
}
