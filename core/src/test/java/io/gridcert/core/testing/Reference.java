package io.gridcert.core.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.catalog.ModelSpec.ControlSpec;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;

/** Values from an implementation that shares nothing with gridcert. They are never regenerated. */
public final class Reference {
  private Reference() {}

  public static JsonNode read(String name) {
    try (InputStream in = Reference.class.getResourceAsStream("/reference/" + name)) {
      return new ObjectMapper().readTree(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The model of an entry with model, parameters, and perhaps exciter and governor. */
  public static ModelSpec model(JsonNode entry) {
    return new ModelSpec(
        entry.get("model").asText(),
        numbers(entry.get("parameters")),
        control(entry.get("exciter")),
        control(entry.get("governor")));
  }

  /** The numeric fields of an object. */
  public static Map<String, Double> numbers(JsonNode object) {
    Map<String, Double> numbers = new HashMap<>();
    object.properties().stream()
        .filter(field -> field.getValue().isNumber())
        .forEach(field -> numbers.put(field.getKey(), field.getValue().asDouble()));
    return numbers;
  }

  private static ControlSpec control(JsonNode node) {
    return node == null ? null : new ControlSpec(node.get("type").asText(), numbers(node));
  }
}
