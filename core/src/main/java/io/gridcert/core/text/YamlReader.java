package io.gridcert.core.text;

import io.gridcert.core.failure.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/**
 * Builds {@link YamlNode}s from the parser's events. An alias counts toward the limits as if it
 * were written out, so a bomb is refused without being expanded.
 */
final class YamlReader {
  static final long LARGEST_FILE_BYTES = 128L << 20;
  private static final int DEEPEST = 32;
  private static final int MOST_ITEMS = 200_000;
  private static final int MOST_VALUES = 20_000_000;
  private static final int MOST_SHARED_TEXTS = 10_000;
  private static final int HEAP_BYTES_A_NODE = 200;
  private static final String MERGE_KEY = "<<";

  private record AnchoredValue(YamlValue value, long values, int height) {}

  private final TextFile file;
  private final YamlLineFeeder text;
  private final Parser parser;
  private final Map<String, AnchoredValue> anchors = new HashMap<>();
  private final Map<String, String> sharedTexts = new HashMap<>();
  private long nodes;
  private long values;
  private int deepest;

  YamlReader(TextFile file) {
    this.file = file;
    this.text = new YamlLineFeeder(file);
    LoadSettings settings =
        LoadSettings.builder().setCodePointLimit(Integer.MAX_VALUE).setBufferSize(1 << 14).build();
    this.parser = new ParserImpl(settings, new StreamReader(settings, text));
  }

  YamlNode document() {
    try {
      return onlyDocument();
    } catch (MarkedYamlEngineException e) {
      throw syntaxError(e);
    } catch (ReaderException e) {
      throw file.error("the character U+%04X is not text; remove it".formatted(e.getCodePoint()));
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw file.error("not valid YAML: " + Printable.of(String.valueOf(e.getMessage())));
    }
  }

  private YamlNode onlyDocument() {
    YamlNode root = null;
    for (Event event = next(); event.getEventId() != Event.ID.StreamEnd; event = next()) {
      if (event instanceof NodeEvent
          && !(event instanceof ScalarEvent s && s.getValue().isEmpty())) {
        if (root != null) {
          throw file.error(line(event), "a second document starts here; remove the '---' above");
        }
        root = node(event, "the file", line(event), 0);
      }
    }
    if (root == null) {
      throw new InputException(file.name() + ": the file is empty");
    }
    return root;
  }

  private YamlNode node(Event event, String name, int line, int depth) {
    if (++nodes % 10_000 == 0) {
      FileSizeLimits.requireHeap(file.name(), HEAP_BYTES_A_NODE * nodes);
    }
    YamlValue value =
        event instanceof AliasEvent alias ? aliased(alias, depth) : written(event, name, depth);
    return new YamlNode(file.name(), line, name, value);
  }

  private YamlValue aliased(AliasEvent alias, int depth) {
    String name = alias.getAlias().getValue();
    AnchoredValue anchored = anchors.get(name);
    if (anchored == null) {
      throw file.error(
          line(alias),
          "no anchor %s is complete above; if this is text, put it in quotes"
              .formatted(Printable.quoted("&" + name)));
    }
    count(alias, anchored.values, depth + anchored.height);
    return anchored.value;
  }

  private YamlValue written(Event event, String name, int depth) {
    long valuesBefore = values;
    int deepestBefore = deepest;
    deepest = depth;
    count(event, 1, depth);
    YamlValue value;
    if (event instanceof ScalarEvent scalar) {
      value = new YamlValue.ScalarValue(shared(scalar.getValue()), scalar.isPlain());
    } else {
      value = event.getEventId() == Event.ID.SequenceStart ? items(name, depth) : entries(depth);
    }
    var anchored = new AnchoredValue(value, values - valuesBefore, deepest - depth);
    ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
    deepest = Math.max(deepest, deepestBefore);
    return value;
  }

  private YamlValue items(String name, int depth) {
    String itemName = shared("an entry of " + name);
    var items = new ArrayList<YamlNode>();
    for (Event event = next(); event.getEventId() != Event.ID.SequenceEnd; event = next()) {
      requireRoom(event, items.size());
      items.add(node(event, itemName, line(event), depth + 1));
    }
    items.trimToSize();
    return new YamlValue.SequenceValue(items);
  }

  private YamlValue entries(int depth) {
    var own = new LinkedHashMap<String, YamlNode>();
    var merged = new ArrayList<YamlValue.MapValue>();
    for (Event event = next(); event.getEventId() != Event.ID.MappingEnd; event = next()) {
      requireRoom(event, own.size() + merged.size());
      if (!(event instanceof ScalarEvent key)) {
        throw file.error(line(event), "a key must be a word; put text with brackets in quotes");
      }
      String name = shared(key.getValue());
      YamlNode node = node(next(), name, line(key), depth + 1);
      if (key.isPlain() && name.equals(MERGE_KEY)) {
        merged.addAll(mergedMaps(node));
        continue;
      }
      YamlNode first = own.putIfAbsent(name, node);
      if (first != null) {
        throw node.error(
            "duplicate key %s, first given on line %d; remove one"
                .formatted(Printable.quoted(name), first.line()));
      }
    }
    return new YamlValue.MapValue(own, List.copyOf(merged));
  }

  private static List<YamlValue.MapValue> mergedMaps(YamlNode merge) {
    var maps = new ArrayList<YamlValue.MapValue>();
    for (YamlNode node : merge.isList() ? merge.asList() : List.of(merge)) {
      if (!(node.value() instanceof YamlValue.MapValue entries)) {
        throw node.error("'<<' takes an alias of 'key: value' pairs, or a list of such aliases");
      }
      maps.add(entries);
    }
    return maps;
  }

  private void count(Event event, long more, int depth) {
    values += more;
    deepest = Math.max(deepest, depth);
    if (depth > DEEPEST) {
      throw pastLimit(event, DEEPEST, "levels of nesting");
    }
    if (values > MOST_VALUES) {
      throw pastLimit(event, MOST_VALUES, "values, counting each alias in full");
    }
  }

  private void requireRoom(Event event, int size) {
    if (size >= MOST_ITEMS) {
      throw pastLimit(event, MOST_ITEMS, "entries in one list or map");
    }
  }

  private InputException pastLimit(Event event, int limit, String what) {
    return file.error(
        line(event),
        String.format(Locale.ROOT, "the file passes the limit of %,d %s", limit, what));
  }

  /** A large grid repeats the same few keys and values. */
  private String shared(String word) {
    return sharedTexts.size() < MOST_SHARED_TEXTS
        ? sharedTexts.computeIfAbsent(word, same -> same)
        : sharedTexts.getOrDefault(word, word);
  }

  private Event next() {
    text.progress();
    return parser.next();
  }

  private InputException syntaxError(MarkedYamlEngineException e) {
    int line = e.getProblemMark().map(YamlReader::line).orElse(1);
    int start = e.getContextMark().map(YamlReader::line).orElse(line);
    String problem = Printable.of(String.valueOf(e.getProblem()));
    if (problem.contains("TAB")) {
      return file.error(line, "YAML does not allow a tab here; use spaces");
    }
    return file.error(
        line,
        "not valid YAML: "
            + problem
            + (start == line ? "" : " (" + e.getContext() + " from line " + start + ")")
            + "; check the indentation, brackets and quotes");
  }

  private static int line(Event event) {
    return event.getStartMark().map(YamlReader::line).orElse(1);
  }

  private static int line(Mark mark) {
    return mark.getLine() + 1;
  }
}
