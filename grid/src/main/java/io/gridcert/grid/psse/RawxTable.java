package io.gridcert.grid.psse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.gridcert.core.text.Printable;
import io.gridcert.core.text.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A table of a RAWX file: the names of its fields, in any order, and its rows as text. */
final class RawxTable {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(
              JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
          .build();

  final List<RawxRow> rows = new ArrayList<>();
  private final Map<String, Integer> columns = new HashMap<>();

  /** A null is empty. */
  record RawxRow(long line, List<String> values) {}

  private RawxTable() {}

  /** The tables under {@code network}, by their names in lower case. */
  static Map<String, RawxTable> readAll(TextFile file) {
    var text = new StringBuilder();
    while (file.advance()) {
      text.append(file.text()).append('\n');
    }
    Map<String, RawxTable> tables = new LinkedHashMap<>();
    try (JsonParser json = JSON.createParser(text.toString())) {
      expect(JsonToken.START_OBJECT, json, file, "a JSON object, as a RAWX file is");
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        if (key.equalsIgnoreCase("network")) {
          expect(JsonToken.START_OBJECT, json, file, "an object of tables under \"network\"");
          for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            tables.put(name.toLowerCase(Locale.ROOT), read(Printable.quoted(name), json, file));
          }
        } else {
          json.nextToken();
          json.skipChildren();
        }
      }
    } catch (JsonProcessingException e) {
      throw file.error(
          e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
          "this RAWX file is not valid JSON here, or repeats a key; is it cut short?");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return tables;
  }

  int fields() {
    return columns.size();
  }

  /** Empty if the table or the row leaves it out. */
  String value(RawxRow row, String field) {
    Integer column = columns.get(field);
    return column == null || column >= row.values.size() ? "" : row.values.get(column);
  }

  private static RawxTable read(String name, JsonParser json, TextFile file) throws IOException {
    var table = new RawxTable();
    expect(JsonToken.START_OBJECT, json, file, "\"fields\" and \"data\" in the table " + name);
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      boolean fields = key.equalsIgnoreCase("fields");
      if (!fields && !key.equalsIgnoreCase("data")) {
        throw file.error(
            line(json),
            "the table %s has %s; give only \"fields\" and \"data\""
                .formatted(name, Printable.quoted(key)));
      }
      expect(JsonToken.START_ARRAY, json, file, "a list");
      json.nextToken();
      if (fields) {
        for (String field : row(json, file).values) {
          if (table.columns.put(field.toLowerCase(Locale.ROOT), table.columns.size()) != null) {
            throw file.error(
                line(json),
                "the table %s has the field %s twice; remove one"
                    .formatted(name, Printable.quoted(field)));
          }
        }
      } else {
        table.readData(json, file);
      }
    }
    return table;
  }

  /** A table of one row, such as the case's identification, has no list around it. */
  private void readData(JsonParser json, TextFile file) throws IOException {
    if (json.currentToken().isScalarValue()) {
      rows.add(row(json, file));
    }
    while (json.currentToken() != JsonToken.END_ARRAY) {
      if (json.currentToken() != JsonToken.START_ARRAY) {
        throw file.error(line(json), "expected a row, as a list of values");
      }
      json.nextToken();
      RawxRow row = row(json, file);
      if (!row.values.isEmpty()) {
        rows.add(row);
      }
      json.nextToken();
    }
  }

  /** From the token in hand to the end of its list. */
  private static RawxRow row(JsonParser json, TextFile file) throws IOException {
    var row = new RawxRow(line(json), new ArrayList<>());
    for (JsonToken token = json.currentToken();
        token != JsonToken.END_ARRAY;
        token = json.nextToken()) {
      if (!token.isScalarValue()) {
        throw file.error(line(json), "expected a number, a text or null");
      }
      row.values.add(token == JsonToken.VALUE_NULL ? "" : json.getText().strip());
    }
    return row;
  }

  private static void expect(JsonToken token, JsonParser json, TextFile file, String what)
      throws IOException {
    if (json.nextToken() != token) {
      throw file.error(line(json), "expected " + what);
    }
  }

  private static long line(JsonParser json) {
    return Math.max(1, json.currentTokenLocation().getLineNr());
  }
}
