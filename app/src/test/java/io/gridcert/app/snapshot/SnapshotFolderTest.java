package io.gridcert.app.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.app.testing.Cli;
import io.gridcert.core.failure.ServiceException;
import io.gridcert.core.snapshot.SnapshotFault;
import io.gridcert.core.snapshot.SolvedCase;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.core.text.TextFile;
import io.gridcert.grid.snapshot.SnapshotFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SnapshotFolderTest {
  private static final String CASE =
      TextFile.read(TestFiles.project("examples/two-area/snapshots/intact.raw"));

  private final List<SolvedCase> published = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private long nowMs = 1_800_000_000_000L;
  private Path folder;
  private SnapshotFolder watcher;

  @BeforeEach
  void open(@TempDir Path temporary) {
    folder = temporary;
    watcher = new SnapshotFolder(folder, notes::add);
  }

  @Test
  void onlyTheNewestCaseIsPublishedAndOnlyOnce() throws IOException {
    write("z.raw", CASE, -5000);
    write("A.RAW", CASE, -1000);
    for (String ignored : List.of("b.raw.part", ".c.raw", "~$d.raw", "notes.txt")) {
      write(ignored, CASE, 0);
    }
    pass(3000);
    assertThat(published).singleElement().extracting(SolvedCase::timeMs).isEqualTo(nowMs - 4000);

    write("late.raw", CASE, -60_000);
    Files.delete(folder.resolve("A.RAW"));
    pass(3000);
    assertThat(published).extracting(SolvedCase::name).containsExactly("A.RAW");
  }

  @Test
  void aHalfWrittenFileIsWaitedForAndOneThatStaysSoIsAFault() throws IOException {
    write("a.raw", CASE, -1000);
    write("b.raw", CASE.substring(0, 1500), 0);
    pass(30_000);
    assertThat(published).extracting(SolvedCase::name).containsExactly("a.raw");

    write("b.raw", CASE, 0);
    pass(1500);
    assertThat(published).hasSize(2).allMatch(one -> one.fault() == null);

    write("b.raw", "", 0);
    pass(62_000);
    assertThat(published).hasSize(3);
    assertThat(published.get(2).fault().kind())
        .isEqualTo(SnapshotFault.FaultKind.SNAPSHOT_UNREADABLE);
  }

  @Test
  void aBrokenExportThatIsWrittenAgainAndAgainIsAFault() throws IOException {
    write("case.raw", CASE, 0);
    pass(2000);
    for (int i = 0; i < 7; i++) {
      write("case.raw", CASE.substring(0, 1500), 0);
      pass(10_000);
    }

    assertThat(published).hasSize(2);
    assertThat(published.get(1).fault().kind())
        .isEqualTo(SnapshotFault.FaultKind.SNAPSHOT_UNREADABLE);
  }

  @Test
  void aRestartPublishesNothingOlderThanTheSnapshotInForce() throws IOException {
    write("old.raw", CASE, -600_000);
    watcher.resumeAfter(SnapshotFile.read(folder.resolve("old.raw"), nowMs - 1000), nowMs);
    pass(2000);
    write("new.raw", CASE, 0);
    pass(2000);

    assertThat(published).extracting(SolvedCase::name).containsExactly("new.raw");
  }

  @Test
  void aFileThatIsDatedInTheFutureDoesNotHideThoseAfterIt() throws IOException {
    write("future.raw", CASE, 86_400_000);
    pass(2000);
    write("next.raw", CASE, 0);
    pass(2000);

    assertThat(published).extracting(SolvedCase::name).containsExactly("future.raw", "next.raw");
  }

  @Test
  void aFailureOfKafkaOrOfTheFolderLosesNothing() throws IOException {
    write("a.raw", CASE, 0);
    for (int i = 0; i < 4; i++) {
      watcher.poll(
          nowMs,
          snapshot -> {
            throw new ServiceException("Kafka is away");
          });
    }
    assertThat(notes).singleElement().asString().contains("Kafka is away");

    Path away = Files.move(folder, folder.resolveSibling(folder.getFileName() + "-away"));
    pass(1000);
    Files.move(away, folder);
    pass(1000);
    assertThat(published).hasSize(1);
    assertThat(notes.get(1)).contains("cannot be listed");
  }

  @Test
  void badArgumentsAreRefusedBeforeAnythingStarts() {
    Path grid = TestFiles.project("examples/two-area/damped.yaml");
    Map<List<Object>, String> refusals =
        Map.of(
            List.of("snapshot"), "either a file or --withdraw",
            List.of("snapshot", folder.resolve("none.raw")), "none.raw",
            List.of("snapshot", grid), "no network file",
            List.of("snapshot", grid, "--time", "noon"), "give now",
            List.of("run", grid, "--snapshots", grid), "no folder",
            List.of("run", grid, "--snapshots", folder, "--simulate"), "would mix",
            List.of("run", grid, "--snapshots", folder, "--choose-outages", "-1"), "0 to 2000");
    refusals.forEach(
        (args, words) -> {
          Cli run = Cli.run(args.toArray());
          assertThat(run.status()).isEqualTo(2);
          assertThat(run.err()).contains(words);
        });
  }

  private void write(String name, String text, long aheadMs) throws IOException {
    Files.setLastModifiedTime(
        Files.writeString(folder.resolve(name), text), FileTime.fromMillis(nowMs + aheadMs));
  }

  private void pass(long durationMs) {
    for (long endMs = nowMs + durationMs; nowMs < endMs; nowMs += 500) {
      watcher.poll(nowMs, published::add);
    }
  }
}
