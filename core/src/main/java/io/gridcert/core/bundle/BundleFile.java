package io.gridcert.core.bundle;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.file.AtomicFile;
import io.gridcert.core.file.FileErrors;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads and writes a bundle, one certificate at a time and one to a line. */
public final class BundleFile {
  private static final String MEND = "; write it again with 'gridcert certify'";

  private BundleFile() {}

  /** Writes atomically. The same bundle always gives the same bytes. */
  public static void write(Bundle bundle, Path path) {
    AtomicFile.write(path, out -> write(bundle, out));
  }

  /**
   * Reads and verifies a bundle.
   *
   * @throws InputException if it is truncated, altered, of a newer format, or holds a matrix that
   *     is not positive definite
   */
  public static Bundle read(Path path) {
    try {
      // The version is read first, wherever it stands: a newer file must not be called damaged.
      long version = formatVersion(path);
      if (version > BundleFormat.NEWEST) {
        throw new InputException(
            "the bundle has format version %s, and this gridcert reads up to %s; upgrade gridcert, or certify again with this one"
                .formatted(version, BundleFormat.NEWEST));
      }
      try (JsonParser parser = open(path)) {
        return content(parser);
      } catch (InputException e) {
        throw new InputException(e.getMessage() + MEND, e);
      }
    } catch (InputException e) {
      throw e.at(path.toString());
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
      throw new InputException(
          path + line + ": not a whole bundle: the JSON is truncated or damaged" + MEND, e);
    } catch (IOException e) {
      throw FileErrors.reading(path, e);
    }
  }

  private static void write(Bundle bundle, OutputStream out) throws IOException {
    try (JsonGenerator json = BundleJson.MAPPER.createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
      json.writeStartObject();
      json.writeNumberField("formatVersion", BundleFormat.versionOf(bundle));
      json.writeStringField("hash", bundle.hash());
      json.writeObjectField("grid", bundle.grid());
      json.writeArrayFieldStart("certificates");
      for (Certificate certificate : bundle.certificates()) {
        json.writeRaw('\n');
        json.writeObject(certificate);
      }
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static JsonParser open(Path path) throws IOException {
    return BundleJson.MAPPER.createParser(Files.newInputStream(path));
  }

  private static long formatVersion(Path path) throws IOException {
    try (JsonParser parser = open(path)) {
      if (startsAnObject(parser)) {
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
          if (parser.nextToken() == JsonToken.VALUE_NUMBER_INT
              && key.equals("formatVersion")
              && parser.getLongValue() >= 1) {
            return parser.getLongValue();
          }
          parser.skipChildren();
        }
      }
    }
    throw new InputException(
        "not a bundle; give the file that 'gridcert certify GRID -o BUNDLE' writes");
  }

  /** A grid file or a table fails at its first word, and must not be called a damaged bundle. */
  private static boolean startsAnObject(JsonParser parser) throws IOException {
    try {
      return parser.nextToken() == JsonToken.START_OBJECT;
    } catch (JsonProcessingException e) {
      return false;
    }
  }

  private static Bundle content(JsonParser parser) throws IOException {
    String hash = null;
    GridFacts grid = null;
    List<Certificate> certificates = new ArrayList<>();
    parser.nextToken();
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      if (parser.nextToken() == JsonToken.START_ARRAY && key.equals("certificates")) {
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          certificates.add(BundleJson.certificate(BundleJson.MAPPER.readTree(parser)));
        }
        continue;
      }
      JsonNode value = BundleJson.MAPPER.readTree(parser);
      switch (key) {
        case "formatVersion" -> {}
        case "hash" -> hash = value.asText();
        case "grid" -> grid = BundleJson.convert(value, GridFacts.class);
        default -> throw new InputException("the bundle was altered: it has an unknown part");
      }
    }
    Bundle bundle = grid == null ? null : Bundle.of(grid, certificates);
    if (bundle == null || !bundle.hash().equals(hash) || parser.nextToken() != null) {
      throw new InputException("the bundle does not match its hash, so it was altered");
    }
    return bundle;
  }
}
