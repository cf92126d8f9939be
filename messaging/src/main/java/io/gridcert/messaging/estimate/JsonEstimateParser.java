package io.gridcert.messaging.estimate;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.text.Printable;
import io.gridcert.messaging.estimate.BadEstimateException.Fault;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads an estimate from any JSON, or says what is wrong with it. */
final class JsonEstimateParser {
  private static final int DEEPEST = 32;

  /** It takes a bare NaN, as Python writes it, so that the fault can be named for what it is. */
  static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(DEEPEST)
                  .maxStringLength(EstimateCodec.LARGEST_RECORD_BYTES)
                  .build())
          .build();

  /** Opens a parser on one record. */
  interface ParserOpener {
    JsonParser open() throws IOException;
  }

  private JsonEstimateParser() {}

  /** A record that holds one object and nothing else. */
  static Estimate whole(ParserOpener source, ValueSyntax spelling) {
    var draft = new EstimateDraft();
    try (JsonParser parser = source.open()) {
      if (parser.nextToken() == null) {
        throw draft.failure(Fault.EMPTY, "the record is empty; send one JSON object");
      }
      fill(draft, parser, spelling);
      if (parser.nextToken() != null) {
        throw draft.failure(Fault.NOT_JSON, "more follows the first value; give one object alone");
      }
    } catch (IOException e) {
      throw failure(draft, e);
    }
    return draft.finish();
  }

  /** Reads the value at which the parser stands, to its end. */
  static void fill(EstimateDraft draft, JsonParser parser, ValueSyntax spelling)
      throws IOException {
    if (!parser.isExpectedStartObjectToken()) {
      parser.skipChildren();
      draft.refuse(Fault.NOT_JSON, "not a JSON object; give one like {\"device\": ...}");
      return;
    }
    List<Runnable> respelt = new ArrayList<>();
    try {
      for (String next = parser.nextFieldName(); next != null; next = parser.nextFieldName()) {
        String key = next;
        JsonToken token = parser.nextToken();
        EstimateField field = EstimateField.withKeyLike(key);
        if (field != null) {
          String text = parser.getText();
          Runnable read = () -> value(draft, field, token, text, spelling);
          if (field.key.equals(key)) {
            draft.meet(field);
            read.run();
          } else {
            respelt.add(() -> draft.respelt(field, key, read));
          }
        }
        parser.skipChildren();
      }
    } finally {
      // Also when the JSON breaks off, so that the fault can name its device.
      respelt.forEach(Runnable::run);
    }
  }

  private static void value(
      EstimateDraft draft,
      EstimateField field,
      JsonToken token,
      String text,
      ValueSyntax spelling) {
    switch (token) {
      case VALUE_STRING -> spelling.text(draft, field, text);
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> spelling.number(draft, field, text);
      case VALUE_TRUE, VALUE_FALSE -> draft.flag(field, token == JsonToken.VALUE_TRUE);
      case VALUE_NULL -> {}
      default -> draft.wrongType(field, "a list or an object");
    }
  }

  static BadEstimateException failure(EstimateDraft draft, IOException e) {
    if (e instanceof StreamConstraintsException) {
      return String.valueOf(e.getMessage()).contains("nesting")
          ? draft.failure(Fault.TOO_DEEP, "nested past the limit of " + DEEPEST + " levels")
          : draft.failure(Fault.OVERSIZED, "a name, a text or a number is too long");
    }
    if (e instanceof JsonEOFException) {
      return draft.failure(Fault.NOT_JSON, "the JSON is cut short; complete it or remove it");
    }
    String cause = "it is not UTF-8 text";
    if (e instanceof JsonProcessingException json) {
      // What follows a colon or a bracket speaks of the parser's settings, not of the record.
      cause = json.getOriginalMessage().split(": | \\(", 2)[0];
      if (json.getLocation() != null) {
        cause += " at column " + json.getLocation().getColumnNr();
      }
    }
    return draft.failure(
        Fault.NOT_JSON, "not valid JSON: " + Printable.of(cause) + "; give one JSON object");
  }
}
