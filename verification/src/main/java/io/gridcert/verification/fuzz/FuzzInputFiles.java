package io.gridcert.verification.fuzz;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Files for the parsers that take only a path. They are removed when the JVM ends. */
final class FuzzInputFiles {
  private static final Path FOLDER = folder();

  private FuzzInputFiles() {}

  static Path write(String name, byte[] content) {
    try {
      Path file = Files.write(FOLDER.resolve(name), content);
      file.toFile().deleteOnExit();
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path folder() {
    try {
      Path folder = Files.createTempDirectory("gridcert-fuzz");
      folder.toFile().deleteOnExit();
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
