package io.gridcert.core.text;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a {@link YamlNode} holds. Aliases and merges share a value, and never copy it. */
sealed interface YamlValue {
  /** The text as written; {@code plain} if it had no quotes. */
  record ScalarValue(String text, boolean plain) implements YamlValue {
    boolean isEmpty() {
      return plain && text.isEmpty();
    }

    boolean isNull() {
      return plain && (text.equals("~") || text.equalsIgnoreCase("null"));
    }
  }

  record SequenceValue(List<YamlNode> items) implements YamlValue {}

  /** A map's own keys come before merged ones, and an earlier merge before a later. */
  record MapValue(Map<String, YamlNode> own, List<MapValue> merged) implements YamlValue {
    Map<String, YamlNode> all() {
      if (merged.isEmpty()) {
        return own;
      }
      var all = new LinkedHashMap<String, YamlNode>();
      addTo(all);
      return all;
    }

    private void addTo(Map<String, YamlNode> all) {
      own.forEach(all::putIfAbsent);
      merged.forEach(entries -> entries.addTo(all));
    }
  }
}
