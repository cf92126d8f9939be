package io.gridcert.messaging.kafka;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.file.FileErrors;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;

/** Reads a file of Kafka properties. No error quotes it, for it may hold secrets. */
public final class PropertiesFile {
  private static final int MAX_BYTES = 1 << 20;

  private PropertiesFile() {}

  public static Map<String, String> read(Path file) {
    var properties = new Properties();
    try (var in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new InputException(file + ": over 1 MB, so this is no file of Kafka properties");
      }
      properties.load(new StringReader(text(bytes)));
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    } catch (IllegalArgumentException e) {
      throw new InputException(file + ": a backslash starts an escape here; write it twice");
    }
    Map<String, String> config = new HashMap<>();
    for (String key : properties.stringPropertyNames()) {
      // A wrapped line that lost its backslash turns a password into a key, which Kafka logs.
      if (!key.matches("[\\w-]+(\\.[\\w-]+)+|acks|retries|listeners")) {
        throw new InputException(
            file + ": a line is not NAME=VALUE; end a line that goes on with a backslash");
      }
      config.put(key, properties.getProperty(key).strip());
    }
    return config;
  }

  private static String text(byte[] bytes) {
    boolean utf16 = bytes.length > 1 && (bytes[0] == (byte) 0xFF || bytes[0] == (byte) 0xFE);
    return new String(bytes, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
        .replaceFirst("^\uFEFF", "");
  }
}
