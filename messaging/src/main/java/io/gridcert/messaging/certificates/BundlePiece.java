package io.gridcert.messaging.certificates;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.gridcert.core.bundle.BundleFormat;
import io.gridcert.core.failure.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The value of one record: a JSON object whole, as {@code content}, or a run of its bytes, as
 * {@code base64}.
 */
final class BundlePiece {

  /** Base64 makes this 683 kB, well under the 1 MB that Kafka allows by default. */
  static final int MAX_BYTES = 512_000;

  private static final JsonFactory JSON = new JsonFactory();

  private final int count;
  private final byte[] bytes;

  private BundlePiece(int count, byte[] bytes) {
    this.count = count;
    this.bytes = bytes;
  }

  /** How many pieces the object has. */
  int count() {
    return count;
  }

  byte[] bytes() {
    return bytes;
  }

  /** The values of the records that hold this object. */
  static List<byte[]> split(byte[] json, int version) {
    int count = (json.length + MAX_BYTES - 1) / MAX_BYTES;
    List<byte[]> values = new ArrayList<>();
    for (int from = 0; from < json.length; from += MAX_BYTES) {
      int to = Math.min(json.length, from + MAX_BYTES);
      values.add(encode(version, count, Arrays.copyOfRange(json, from, to)));
    }
    return values;
  }

  static BundlePiece decode(byte[] value) {
    int version = 0;
    int count = 0;
    byte[] bytes = null;
    try (JsonParser parser = JSON.createParser(value)) {
      parser.nextToken();
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        JsonToken token = parser.nextToken();
        int start = (int) parser.currentTokenLocation().getByteOffset();
        parser.skipChildren();
        if (key.equals("formatVersion")) {
          version = parser.getValueAsInt();
        } else if (key.equals("pieces")) {
          count = parser.getValueAsInt();
        } else if (key.equals("base64")) {
          bytes = parser.getBinaryValue();
        } else if (key.equals("content") && token == JsonToken.START_OBJECT && start >= 0) {
          bytes = Arrays.copyOfRange(value, start, (int) parser.currentLocation().getByteOffset());
        }
      }
    } catch (IOException e) {
      throw new InputException("not valid JSON", e);
    }
    if (version > BundleFormat.NEWEST) {
      throw new InputException(
          "it has format version %s, and this gridcert reads up to %s; upgrade gridcert"
              .formatted(version, BundleFormat.NEWEST));
    }
    if (version < 1 || count < 1 || bytes == null) {
      throw new InputException("not a part of a bundle");
    }
    return new BundlePiece(count, bytes);
  }

  private static byte[] encode(int version, int count, byte[] bytes) {
    var out = new ByteArrayOutputStream();
    try (JsonGenerator json = JSON.createGenerator(out)) {
      json.writeStartObject();
      json.writeNumberField("formatVersion", version);
      json.writeNumberField("pieces", count);
      if (count == 1) {
        json.writeFieldName("content");
        json.writeRawValue(new String(bytes, StandardCharsets.UTF_8));
      } else {
        json.writeBinaryField("base64", bytes);
      }
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }
}
