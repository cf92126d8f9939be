package io.gridcert.app.certify;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.app.service.Lifetime;
import io.gridcert.app.testing.Cli;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.BundleFile;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.grid.file.GridFile;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackgroundCertificationTest {
  private static final Path GRID = TestFiles.project("examples/scada/grid.yaml");

  @TempDir Path folder;
  private final StringWriter err = new StringWriter();

  @Test
  void aBundleJustMadeIsInForceFromTheStart() {
    Path made = folder.resolve("bundle.json");
    assertThat(Cli.run("certify", GRID, "-o", made).status()).isZero();

    Bundle first = first(made, Duration.ZERO);

    assertThat(first.hash()).isEqualTo(BundleFile.read(made).hash());
    assertThat(err.toString()).contains("2 reused");
  }

  @Test
  void anotherFileOfThatNameIsPassedOverAndLeftAlone() throws Exception {
    Path other = Files.writeString(folder.resolve("bundle.json"), "{\"name\": \"a web page\"}");

    Bundle first = first(other, Duration.ofHours(1));

    assertThat(first.certificates()).hasSize(2).noneMatch(Certificate::isPending);
    assertThat(err.toString()).contains("nothing is reused from " + other, "0 reused");
    assertThat(other).content().contains("a web page");
  }

  private Bundle first(Path beside, Duration patience) {
    var first = new AtomicReference<Bundle>();
    int status =
        Lifetime.run(
            lifetime -> {
              Path dataDir = Files.createDirectory(folder.resolve("data"));
              first.set(
                  new BackgroundCertification(
                          lifetime,
                          GridFile.read(GRID),
                          dataDir,
                          List.of(beside),
                          null,
                          1,
                          new PrintWriter(err))
                      .first(patience));
              lifetime.stopAfter(Duration.ZERO);
            });
    assertThat(status).isZero();
    return first.get();
  }
}
