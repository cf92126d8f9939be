package io.gridcert.app.service;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.ServiceException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * One part's folder under {@code --data-dir}, locked against a second instance. The system frees
 * the lock when the process ends, however it ends. Different parts may share a data directory.
 */
public final class DataDirectory implements AutoCloseable {
  public static final String DEFAULT = "gridcert-data";

  /** Less than this would not last through a start. */
  private static final long MIN_FREE_BYTES = 32 << 20;

  /** Closing any channel to a file drops the process's lock on it, so none is opened twice. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final FileChannel lock;

  private DataDirectory(Path folder, FileChannel lock) {
    this.folder = folder;
    this.lock = lock;
  }

  /** Creates and locks {@code root/part}, where a part is "kafka" or "job". */
  public static DataDirectory open(Path root, String part) {
    try {
      if (!Files.isDirectory(root)) {
        Files.createDirectories(root);
      }
      Path folder = root.toRealPath().resolve(part);
      if (!HELD.add(folder)) {
        throw inUse(root, "this process");
      }
      try {
        return lock(root, folder);
      } catch (IOException | RuntimeException e) {
        HELD.remove(folder);
        throw e;
      }
    } catch (IOException e) {
      throw new InputException(
          "the data directory %s cannot be written: %s; mend that, or choose another with --data-dir"
              .formatted(root, cause(e)),
          e);
    }
  }

  /** The part's own folder, as an absolute path. */
  public Path path() {
    return folder;
  }

  /** Runs until the disk is all but full, so that parts can stop while they can still write. */
  public void watchSpace() throws InterruptedException {
    while (true) {
      Thread.sleep(1000);
      requireSpace();
    }
  }

  private void requireSpace() {
    long free;
    try {
      free = Files.getFileStore(folder).getUsableSpace();
    } catch (IOException e) {
      // Some containers hide their mounts. A write that fails will tell.
      return;
    }
    if (free < MIN_FREE_BYTES) {
      throw new ServiceException(
          "the disk of the data directory %s is full (%s MB free, %s needed); free some space, or choose another with --data-dir"
              .formatted(folder.getParent(), free >> 20, MIN_FREE_BYTES >> 20));
    }
  }

  @Override
  public void close() throws IOException {
    if (lock.isOpen()) {
      lock.close();
      HELD.remove(folder);
    }
  }

  private static DataDirectory lock(Path root, Path folder) throws IOException {
    Path file = folder.resolveSibling(folder.getFileName() + ".lock");
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (channel.tryLock() == null) {
        throw inUse(root, "process " + Files.readString(file).strip());
      }
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      var directory = new DataDirectory(folder, channel);
      directory.requireSpace();
      Files.delete(Files.createTempFile(folder, ".probe", null));
      String pid = ProcessHandle.current().pid() + "\n";
      channel.truncate(0).write(ByteBuffer.wrap(pid.getBytes(StandardCharsets.UTF_8)));
      return directory;
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  private static ServiceException inUse(Path root, String holder) {
    return new ServiceException(
        "the data directory %s is in use by another gridcert (%s); stop that one, or choose another with --data-dir"
            .formatted(root, holder));
  }

  private static String cause(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is a file";
    }
    return e instanceof FileSystemException system && system.getReason() != null
        ? system.getReason()
        : "it cannot be created";
  }
}
