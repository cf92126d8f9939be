package io.gridcert.app.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridcert.app.testing.Cli;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataDirectoryTest {
  @TempDir Path root;

  @Test
  void eachPartHasOneOwnerAtATime() throws IOException {
    try (var kafka = DataDirectory.open(root, "kafka");
        var job = DataDirectory.open(root, "job")) {
      assertThat(kafka.path()).isEmptyDirectory().isNotEqualTo(job.path());
      assertThatThrownBy(() -> DataDirectory.open(root.resolve("job/.."), "job"))
          .hasMessageContaining("in use by another gridcert");
    }
    DataDirectory.open(root, "job").close();
  }

  @Test
  void aFileInTheWayIsNamedAndKept() throws IOException {
    Path file = Files.writeString(root.resolve("data"), "mine");

    Cli result = Cli.run("broker", "--kafka-port", 0, "--data-dir", file);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(file + " is a file", "--data-dir").hasLineCount(1);
    assertThat(file).hasContent("mine");
  }

  @Test
  void aPortInUseIsNamedBeforeAnythingIsWritten() throws IOException {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Cli result = Cli.run("broker", "--kafka-port", taken.getLocalPort(), "--data-dir", root);

      assertThat(result.status()).isEqualTo(3);
      assertThat(result.err()).contains("port " + taken.getLocalPort(), "--kafka-port");
      assertThat(root).isEmptyDirectory();
    }
  }
}
