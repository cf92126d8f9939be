package io.gridcert.stream.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridcert.core.failure.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.runtime.checkpoint.metadata.CheckpointMetadata;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointFolderTest {
  @TempDir Path root;

  @Test
  void theNewestWholeCheckpointIsFound() throws IOException {
    checkpoint("run-9/chk-50");
    checkpoint("run-10/chk-9");
    Path whole = checkpoint("run-10/chk-10");
    Path truncated = checkpoint("run-10/chk-11").resolve("_metadata");
    Files.write(truncated, Arrays.copyOf(Files.readAllBytes(truncated), 10));
    Files.createDirectories(root.resolve("run-11/chk-12"));
    assertThat(new CheckpointFolder(root).newest()).contains(whole);
  }

  @Test
  void runsThatDieDuringRecoveryLeaveTheCheckpointTheyBeganFrom() throws IOException {
    checkpoint("run-1/chk-1");
    Path origin = checkpoint("run-2/chk-2");
    var folder = new CheckpointFolder(root);
    for (int crash = 0; crash < 3; crash++) {
      folder.beginRun(List.of(folder.newest().orElseThrow()));
    }
    assertThat(folder.newest()).contains(origin);
    assertThat(root.toFile().list()).containsOnly("run-2", "run-5");
  }

  @Test
  void aSavepointIsNamedByItsFolderOrItsMetadata() throws IOException {
    Path savepoint = checkpoint("saved 100%");
    assertThat(CheckpointFolder.savepoint(savepoint.resolve("_metadata"))).isEqualTo(savepoint);
    assertThatThrownBy(() -> CheckpointFolder.savepoint(root))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("_metadata");
  }

  private Path checkpoint(String name) throws IOException {
    Path folder = Files.createDirectories(root.resolve(name));
    try (OutputStream out = Files.newOutputStream(folder.resolve("_metadata"))) {
      Checkpoints.storeCheckpointMetadata(new CheckpointMetadata(1, List.of(), List.of()), out);
    }
    return folder;
  }
}
