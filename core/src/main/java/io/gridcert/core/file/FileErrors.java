package io.gridcert.core.file;

import io.gridcert.core.failure.InputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Turns an I/O failure into a message that names the file and what to do. */
public final class FileErrors {
  private FileErrors() {}

  public static InputException reading(Path path, IOException e) {
    return new InputException(path + ": cannot be read: " + cause(path, e), e);
  }

  public static InputException writing(Path path, IOException e) {
    return new InputException(path + ": cannot be written: " + cause(path, e), e);
  }

  private static String cause(Path path, IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file; check the name and the folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied; check its owner and mode";
    }
    if (Files.isDirectory(path)) {
      return "it is a folder; name a file";
    }
    return String.valueOf(
        e instanceof FileSystemException system ? system.getReason() : e.getMessage());
  }
}
