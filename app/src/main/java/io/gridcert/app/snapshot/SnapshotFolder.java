package io.gridcert.app.snapshot;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.ServiceException;
import io.gridcert.core.snapshot.SnapshotFault;
import io.gridcert.core.snapshot.SolvedCase;
import io.gridcert.core.text.Printable;
import io.gridcert.grid.snapshot.SnapshotFile;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.snapshots.SnapshotFollower;
import io.gridcert.messaging.snapshots.SnapshotPublisher;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/**
 * Publishes the newest case in a folder, whenever there is a newer one. It polls, since a share on
 * the network sends no events, and it changes nothing in the folder.
 */
@Internal
public final class SnapshotFolder {
  private static final Pattern CASE_NAME = Pattern.compile("(?is)[^.~].*\\.(raw|rawx|m)");
  private static final long POLL_MS = 500;

  /** A file that stays unreadable this long, however often it is written, is not half written. */
  private static final long GIVE_UP_AFTER_MS = 60_000;

  private final Path folder;
  private final Consumer<String> notes;
  private Map<FileVersion, Progress> known = new HashMap<>();
  private long publishedRankMs = Long.MIN_VALUE;
  private @Nullable Path published;
  private @Nullable String lastWarning;

  private record FileVersion(Path path, long bytes, long writtenMs) {}

  private static final class Progress {
    final long firstSeenMs;

    /** Its place in time. A file that is dated in the future must not outrank all that follow. */
    final long rankMs;

    /** Since when this version, or those that it overwrote, could not be read. */
    long unreadableSinceMs;

    @Nullable String unreadable;
    boolean done;

    Progress(FileVersion file, long unreadableSinceMs, long nowMs) {
      this.unreadableSinceMs = unreadableSinceMs;
      firstSeenMs = nowMs;
      rankMs = Math.min(file.writtenMs(), nowMs);
    }
  }

  /** Refuses a path that is no folder. */
  public SnapshotFolder(Path folder, Consumer<String> notes) {
    if (!Files.isDirectory(folder)) {
      throw new InputException(
          folder
              + (Files.exists(folder)
                  ? ": this is no folder; publish one file with 'gridcert snapshot'"
                  : ": there is no such folder; give the one that the state estimator writes to"));
    }
    this.folder = folder;
    this.notes = notes;
  }

  /** Returns only by an interrupt. */
  public void follow(KafkaSettings kafka) throws InterruptedException {
    notes.accept(Printable.of("Watching " + folder + " for .raw, .rawx and .m files."));
    SolvedCase inForce = inForce(kafka);
    if (inForce != null) {
      resumeAfter(inForce, System.currentTimeMillis());
    }
    while (true) {
      long startedMs = System.currentTimeMillis();
      poll(startedMs, snapshot -> SnapshotPublisher.publish(kafka, snapshot));
      // A folder with years of files takes long to list.
      Thread.sleep(
          Math.max(POLL_MS, Math.min(10_000, 3 * (System.currentTimeMillis() - startedMs))));
    }
  }

  /** A restart must not put an older file in the place of the snapshot in force. */
  void resumeAfter(SolvedCase inForce, long nowMs) {
    publishedRankMs = Math.min(inForce.timeMs(), nowMs);
    notes.accept(
        Printable.of(
            "Snapshot " + inForce.name() + " is in force, so no older file is published."));
  }

  private static @Nullable SolvedCase inForce(KafkaSettings kafka) throws InterruptedException {
    try (var follower = new SnapshotFollower(kafka)) {
      boolean caughtUp;
      do {
        caughtUp = follower.poll(Duration.ofMillis(POLL_MS));
      } while (!caughtUp);
      return follower.current();
    } catch (InterruptException e) {
      throw new InterruptedException();
    }
  }

  /**
   * A file is read once it is the same at two polls. If Kafka or the folder fails, the next poll
   * tries again.
   */
  void poll(long nowMs, Consumer<SolvedCase> publisher) {
    try {
      Map<FileVersion, Progress> before = known;
      known = list(before, nowMs);
      for (var entry : newestFirst()) {
        Progress progress = entry.getValue();
        if (progress.done || isOlderThanPublished(progress)) {
          break;
        }
        SolvedCase snapshot =
            before.containsKey(entry.getKey()) ? read(entry.getKey(), progress, nowMs) : null;
        if (snapshot != null) {
          publisher.accept(snapshot);
          progress.done = true;
          publishedRankMs = progress.rankMs;
          published = entry.getKey().path();
          notes.accept(SnapshotCommand.announcement(snapshot));
          break;
        }
      }
      lastWarning = null;
    } catch (IOException | DirectoryIteratorException e) {
      warn(folder + " cannot be listed, and is tried again: " + e);
    } catch (ServiceException | InputException e) {
      warn("a snapshot was not published, and is tried again: " + e.getMessage());
    }
  }

  /** Removing the newest file must not bring back an older one. Writing over it is a new word. */
  private boolean isOlderThanPublished(Progress progress) {
    return progress.rankMs < publishedRankMs
        && known.entrySet().stream()
            .noneMatch(
                one -> one.getValue().equals(progress) && one.getKey().path().equals(published));
  }

  private List<Map.Entry<FileVersion, Progress>> newestFirst() {
    return known.entrySet().stream()
        .sorted(
            Comparator.comparingLong(
                    (Map.Entry<FileVersion, Progress> one) -> one.getValue().rankMs)
                .thenComparingLong(one -> one.getValue().firstSeenMs)
                .thenComparing(one -> one.getKey().path())
                .reversed())
        .toList();
  }

  private Map<FileVersion, Progress> list(Map<FileVersion, Progress> before, long nowMs)
      throws IOException {
    Map<Path, Long> unreadableSinceMs = new HashMap<>();
    before.forEach(
        (file, progress) -> {
          if (!progress.done && progress.rankMs >= publishedRankMs) {
            unreadableSinceMs.put(file.path(), progress.unreadableSinceMs);
          }
        });
    Map<FileVersion, Progress> found = new HashMap<>();
    try (DirectoryStream<Path> paths =
        Files.newDirectoryStream(
            folder, path -> CASE_NAME.matcher(String.valueOf(path.getFileName())).matches())) {
      for (Path path : paths) {
        long sinceMs = unreadableSinceMs.getOrDefault(path, Long.MAX_VALUE);
        versionOf(path)
            .ifPresent(
                file ->
                    found.put(file, before.getOrDefault(file, new Progress(file, sinceMs, nowMs))));
      }
    }
    return found;
  }

  /** Null while the file may be half written. */
  private @Nullable SolvedCase read(FileVersion file, Progress progress, long nowMs) {
    if (progress.unreadable == null) {
      try {
        SolvedCase snapshot = SnapshotFile.read(file.path(), file.writtenMs());
        return versionOf(file.path()).equals(Optional.of(file)) ? snapshot : null;
      } catch (InputException e) {
        progress.unreadable = String.valueOf(e.getMessage());
        progress.unreadableSinceMs = Math.min(progress.unreadableSinceMs, nowMs);
      }
    }
    if (nowMs - progress.unreadableSinceMs < GIVE_UP_AFTER_MS) {
      return null;
    }
    return SolvedCase.faulty(
        String.valueOf(file.path().getFileName()),
        file.writtenMs(),
        SnapshotFault.FaultKind.SNAPSHOT_UNREADABLE,
        "It cannot be read: " + progress.unreadable + ".");
  }

  private static Optional<FileVersion> versionOf(Path path) {
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      return file.isRegularFile()
          ? Optional.of(new FileVersion(path, file.size(), file.lastModifiedTime().toMillis()))
          : Optional.empty();
    } catch (IOException e) {
      // It was renamed or removed since the listing.
      return Optional.empty();
    }
  }

  private void warn(String warning) {
    if (!warning.equals(lastWarning)) {
      lastWarning = warning;
      notes.accept(Printable.of("warning: " + warning));
    }
  }
}
