package io.gridcert.core.text;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.Suggestions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A value in a YAML 1.2 file that knows its line. A scalar stays text until it is asked for as
 * something else, so an id like {@code 007} or {@code NO} is safe. Every failure is an {@link
 * InputException} that starts with {@code file:line}.
 *
 * <pre>{@code
 * YamlNode grid = YamlNode.read(path).allowOnly("name", "baseMva", "devices");
 * double baseMva = grid.number("baseMva", 100);
 * for (YamlNode device : grid.get("devices").asList()) { device.text("id"); }
 * }</pre>
 */
public final class YamlNode {
  private final String file;
  private final int line;
  private final String name;
  private final YamlValue value;

  YamlNode(String file, int line, String name, YamlValue value) {
    this.file = file;
    this.line = line;
    this.name = name;
    this.value = value;
  }

  public static YamlNode read(Path path) {
    try (TextFile file = TextFile.open(path, YamlReader.LARGEST_FILE_BYTES)) {
      return read(file);
    }
  }

  public static YamlNode read(TextFile file) {
    return new YamlReader(file).document();
  }

  /** Refuses any other key, and suggests the nearest of these. */
  public YamlNode allowOnly(String... keys) {
    return allowOnly(List.of(keys));
  }

  public YamlNode allowOnly(Collection<String> keys) {
    asMap()
        .forEach(
            (key, node) -> {
              if (!keys.contains(key)) {
                throw node.error(Suggestions.unknown("key", Printable.of(key), keys));
              }
            });
    return this;
  }

  /** The value of a required key. */
  public YamlNode get(String key) {
    YamlNode node = asMap().get(key);
    if (node == null) {
      throw error(name + " has no '" + key + "'; add it");
    }
    return node;
  }

  /** The value of an optional key; empty too if it is written {@code null} or {@code ~}. */
  public Optional<YamlNode> find(String key) {
    return Optional.ofNullable(asMap().get(key))
        .filter(node -> !(node.value instanceof YamlValue.ScalarValue scalar && scalar.isNull()));
  }

  public boolean has(String key) {
    return find(key).isPresent();
  }

  public String text(String key) {
    return get(key).asText();
  }

  public String text(String key, String absent) {
    return find(key).map(YamlNode::asText).orElse(absent);
  }

  public double number(String key) {
    return get(key).asNumber();
  }

  public double number(String key, double absent) {
    return find(key).map(YamlNode::asNumber).orElse(absent);
  }

  public int integer(String key) {
    return get(key).asInteger();
  }

  public int integer(String key, int absent) {
    return find(key).map(YamlNode::asInteger).orElse(absent);
  }

  public boolean flag(String key, boolean absent) {
    return find(key).map(YamlNode::asFlag).orElse(absent);
  }

  public Duration duration(String key, Duration absent) {
    return find(key).map(YamlNode::asDuration).orElse(absent);
  }

  /** See {@link #asChoice}. */
  public <E extends Enum<E>> E choice(String key, E absent) {
    return find(key).map(node -> node.asChoice(absent.getDeclaringClass())).orElse(absent);
  }

  /** The items under an optional key; none if it is absent. */
  public List<YamlNode> list(String key) {
    return find(key).map(YamlNode::asList).orElse(List.of());
  }

  public boolean isMap() {
    return value instanceof YamlValue.MapValue;
  }

  public boolean isList() {
    return value instanceof YamlValue.SequenceValue;
  }

  public String asText() {
    if (!(value instanceof YamlValue.ScalarValue scalar)) {
      throw error(name + " must be one value, not " + shape());
    }
    if (scalar.isEmpty()) {
      throw error(
          Decimals.parse(name).isPresent()
              ? name + " stands alone; write decimals with a point, not a comma"
              : name + " has no value; give one after a colon and a space, or remove the key");
    }
    return scalar.text();
  }

  /** Always finite. */
  public double asNumber() {
    double number =
        as(text -> Decimals.parse(text).orElseThrow(() -> Decimals.notANumber(name, text)));
    if (!Double.isFinite(number)) {
      throw error(name + " is " + Printable.quoted(asText()) + "; give a finite number");
    }
    return number;
  }

  public double asPositive() {
    double number = asNumber();
    if (number <= 0) {
      throw error(name + " is " + asText() + "; give a number above 0");
    }
    return number;
  }

  public int asInteger() {
    double number = asNumber();
    if (number != (int) number) {
      throw error(name + " is " + asText() + "; give a whole number of at most nine digits");
    }
    return (int) number;
  }

  boolean asFlag() {
    return as(text -> Words.flag(name, text));
  }

  public Duration asDuration() {
    String text = asText();
    try {
      return Durations.parse(text);
    } catch (InputException e) {
      throw e.at(name).at(place());
    }
  }

  /** An enum's constant, where {@code CONSTANT_IMPEDANCE} is written {@code constant-impedance}. */
  public <E extends Enum<E>> E asChoice(Class<E> type) {
    return as(text -> Words.choice(name, text, type));
  }

  /** The text as {@code parser} reads it; its {@link InputException} gets this node's place. */
  public <T> T as(Function<String, T> parser) {
    String text = asText();
    return placing(() -> parser.apply(text));
  }

  /** A key with nothing after it is an empty list. */
  public List<YamlNode> asList() {
    if (value instanceof YamlValue.SequenceValue list) {
      return Collections.unmodifiableList(list.items());
    }
    if (value instanceof YamlValue.ScalarValue scalar && scalar.isEmpty()) {
      return List.of();
    }
    throw error(
        name + " must be a list, as [a, b] or as lines that start with '- ', not " + shape());
  }

  /** In the file's order. A key with nothing after it is an empty map. */
  public Map<String, YamlNode> asMap() {
    if (value instanceof YamlValue.MapValue map) {
      return Collections.unmodifiableMap(map.all());
    }
    if (value instanceof YamlValue.ScalarValue scalar && scalar.isEmpty()) {
      return Map.of();
    }
    throw error(name + " must hold 'key: value' pairs, not " + shape());
  }

  public int line() {
    return line;
  }

  /** Such as {@code grid.yaml:12}. */
  public String place() {
    return file + ":" + line;
  }

  /** A fault at this node, for the caller to throw. */
  public InputException error(String message) {
    return new InputException(place() + ": " + message);
  }

  /** Runs {@code work}, and gives this node's place to an {@link InputException} that has none. */
  public <T> T placing(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw String.valueOf(e.getMessage()).startsWith(file + ":") ? e : e.at(place());
    }
  }

  YamlValue value() {
    return value;
  }

  private String shape() {
    if (value instanceof YamlValue.ScalarValue scalar) {
      return Printable.quoted(scalar.text());
    }
    return isList() ? "a list" : "'key: value' pairs";
  }
}
