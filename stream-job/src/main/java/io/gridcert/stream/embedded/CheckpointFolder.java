package io.gridcert.stream.embedded;

import io.gridcert.core.failure.InputException;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.runtime.checkpoint.OperatorState;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.state.KeyedStateHandle;
import org.apache.flink.runtime.state.StreamStateHandle;
import org.apache.flink.util.FileUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The checkpoints of successive runs, as {@code run-N/chk-M}. A run never writes into another's
 * folder, so a crash during recovery leaves the checkpoint that it began from as it was.
 */
final class CheckpointFolder {
  private static final Logger LOG = LoggerFactory.getLogger(CheckpointFolder.class);
  private static final String METADATA = "_metadata";

  private final Path root;

  CheckpointFolder(Path root) throws IOException {
    this.root = Files.createDirectories(root);
  }

  /** The newest checkpoint that is whole. */
  Optional<Path> newest() throws IOException {
    for (Path run : newestFirst(root, "run-")) {
      for (Path checkpoint : newestFirst(run, "chk-")) {
        if (Files.exists(checkpoint.resolve(METADATA))) {
          if (isWhole(checkpoint)) {
            return Optional.of(checkpoint);
          }
          LOG.warn("The checkpoint {} is damaged, and is passed over", checkpoint);
        }
      }
    }
    return Optional.empty();
  }

  /** Makes the next run's folder, and deletes the runs that hold none of the {@code kept}. */
  Path beginRun(List<Path> kept) throws IOException {
    List<Path> runs = newestFirst(root, "run-");
    long next = runs.isEmpty() ? 1 : number(runs.get(0)) + 1;
    for (Path run : runs) {
      if (kept.stream().noneMatch(checkpoint -> checkpoint.startsWith(run))) {
        FileUtils.deleteDirectory(run.toFile());
      }
    }
    return Files.createDirectory(root.resolve("run-" + next));
  }

  /** The folder of a savepoint that a user named by that folder, or by the metadata in it. */
  static Path savepoint(Path named) {
    Path path = named.toAbsolutePath().normalize();
    Path folder = path.endsWith(METADATA) && path.getParent() != null ? path.getParent() : path;
    if (!isWhole(folder)) {
      throw new InputException(
          "%s is not a whole savepoint; name the folder that holds its %s file"
              .formatted(named, METADATA));
    }
    return folder;
  }

  /** Flink would retry a damaged one for ever. */
  private static boolean isWhole(Path checkpoint) {
    try (var in =
        new DataInputStream(
            new BufferedInputStream(Files.newInputStream(checkpoint.resolve(METADATA))))) {
      ClassLoader loader = CheckpointFolder.class.getClassLoader();
      String pointer = flinkPath(checkpoint);
      for (OperatorState operator :
          Checkpoints.loadCheckpointMetadata(in, loader, pointer).getOperatorStates()) {
        for (OperatorSubtaskState subtask : operator.getStates()) {
          for (KeyedStateHandle handle : subtask.getManagedKeyedState()) {
            if (handle instanceof StreamStateHandle file && !isWhole(file)) {
              return false;
            }
          }
        }
      }
      return true;
    } catch (IOException | RuntimeException e) {
      return false;
    }
  }

  private static boolean isWhole(StreamStateHandle file) throws IOException {
    try (InputStream in = file.openInputStream()) {
      return in.transferTo(OutputStream.nullOutputStream()) == file.getStateSize();
    }
  }

  /** Flink takes a URI's text literally, so a space must not be written as %20. */
  static String flinkPath(Path path) {
    return org.apache.flink.core.fs.Path.fromLocalFile(path.toFile()).toString();
  }

  private static List<Path> newestFirst(Path folder, String prefix) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(Files::isDirectory)
          .filter(entry -> String.valueOf(entry.getFileName()).matches(prefix + "\\d{1,18}"))
          .sorted(Comparator.comparingLong(CheckpointFolder::number).reversed())
          .toList();
    }
  }

  private static long number(Path entry) {
    String name = String.valueOf(entry.getFileName());
    return Long.parseLong(name.substring(name.indexOf('-') + 1));
  }
}
