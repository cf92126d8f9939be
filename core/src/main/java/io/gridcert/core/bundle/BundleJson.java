package io.gridcert.core.bundle;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;

/**
 * The JSON form of a bundle's parts, and their hashes. The names of the records' components are the
 * format. A null is left out, so a component added later as nullable alters no stored hash.
 */
public final class BundleJson {
  static final JsonMapper MAPPER =
      JsonMapper.builder()
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
          .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          // Unlike Double.toString, this writes the same digits on every JDK.
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .build();

  private BundleJson() {}

  /** A {@link Certificate} or {@link GridFacts} as JSON. */
  public static byte[] encode(Record part) {
    try {
      return MAPPER.writeValueAsBytes(part);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads a certificate, and refuses it if it was altered or cannot be used. */
  public static Certificate decodeCertificate(byte[] json) {
    return certificate(tree(json));
  }

  /** Reads the grid's facts. {@link Bundle#hash} tells whether they were altered. */
  public static GridFacts decodeGrid(byte[] json) {
    return convert(tree(json), GridFacts.class);
  }

  /** Reads what {@link #encode} wrote of any record of a bundle's parts. No hash is checked. */
  @Internal
  public static <T extends Record> T decode(byte[] json, Class<T> type) {
    return convert(tree(json), type);
  }

  static Certificate certificate(JsonNode tree) {
    try {
      Certificate certificate = convert(tree, Certificate.class);
      if (!hashOf(certificate).equals(certificate.hash())) {
        throw new InputException("its content does not match its hash, so it was altered");
      }
      // Building the region checks the model's parameters against the atlas.
      var unused = certificate.newRegion();
      return certificate;
    } catch (InputException e) {
      throw e.at("device " + tree.path("device").path("id").asText("with no id"));
    }
  }

  static <T> T convert(JsonNode tree, Class<T> type) {
    try {
      T value = tree.isObject() ? MAPPER.treeToValue(tree, type) : null;
      if (value == null) {
        throw new InputException("expected a JSON object");
      }
      return value;
    } catch (JsonProcessingException e) {
      throw new InputException(
          e.getCause() instanceof InputException cause
              ? String.valueOf(cause.getMessage())
              : "a part is missing, unknown or of the wrong type",
          e);
    }
  }

  /** SHA-256 over the values, not their spelling: white space and key order do not count. */
  static String hashOf(Object value) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      feed(MAPPER.valueToTree(value), digest, value instanceof Certificate);
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void feed(JsonNode node, MessageDigest digest, boolean skipHash)
      throws IOException {
    if (node.isObject()) {
      digest.update((byte) '{');
      for (var field : node.properties().stream().sorted(Map.Entry.comparingByKey()).toList()) {
        if (!(skipHash && field.getKey().equals("hash"))) {
          feed('k', field.getKey().getBytes(StandardCharsets.UTF_8), digest);
          feed(field.getValue(), digest, false);
        }
      }
      digest.update((byte) '}');
    } else if (node.isArray()) {
      digest.update((byte) '[');
      for (JsonNode element : node) {
        feed(element, digest, false);
      }
      digest.update((byte) ']');
    } else if (node.isNumber()) {
      // Adding zero turns −0 into 0, as some JSON tools do.
      feed(
          'n',
          ByteBuffer.allocate(Double.BYTES).putDouble(node.doubleValue() + 0.0).array(),
          digest);
    } else if (node.isBinary()) {
      feed('b', node.binaryValue(), digest);
    } else {
      feed('t', node.asText().getBytes(StandardCharsets.UTF_8), digest);
    }
  }

  private static void feed(char tag, byte[] bytes, MessageDigest digest) {
    digest.update(
        ByteBuffer.allocate(1 + Integer.BYTES).put((byte) tag).putInt(bytes.length).array());
    digest.update(bytes);
  }

  private static JsonNode tree(byte[] json) {
    try {
      return MAPPER.readTree(json);
    } catch (IOException e) {
      throw new InputException("not valid JSON", e);
    }
  }
}
