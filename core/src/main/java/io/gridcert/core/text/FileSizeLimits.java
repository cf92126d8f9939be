package io.gridcert.core.text;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.file.FileErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Refuses a file that is too large to keep in memory. */
final class FileSizeLimits {
  private static final int HEAP_BYTES_A_BYTE = 6;

  private FileSizeLimits() {}

  /** A pipe has no size yet, so its reader must count the bytes. */
  static void requireFits(Path path, long mostBytes) {
    try {
      long size = Files.isRegularFile(path) ? Files.size(path) : 0;
      if (size > mostBytes) {
        throw tooLarge(path, mostBytes);
      }
      requireHeap(path.toString(), HEAP_BYTES_A_BYTE * size);
    } catch (IOException e) {
      throw FileErrors.reading(path, e);
    }
  }

  /** Refuses at once, where running out of memory would take a minute of garbage collection. */
  static void requireHeap(String name, long bytes) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new InputException(
          "%s: the file is too large for a heap of %s MB. If it is the right file, allow more with GRIDCERT_JAVA_OPTS=-Xmx8g"
              .formatted(name, heap >> 20));
    }
  }

  static InputException tooLarge(Path path, long mostBytes) {
    String limit = mostBytes < 1 << 20 ? mostBytes + " bytes" : (mostBytes >> 20) + " MB";
    return new InputException(
        path + ": the file is larger than the limit of " + limit + ". Is it the right file?");
  }
}
