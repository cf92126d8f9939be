package io.gridcert.core.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** Finds the files and programs that tests use. */
public final class TestFiles {
  private TestFiles() {}

  /** A file of this project, such as {@code examples/ieee39/grid.yaml}. */
  public static Path project(String relative) {
    return Path.of(System.getProperty("gridcert.root", "..")).toAbsolutePath().resolve(relative);
  }

  /**
   * A public test file. Without GRIDCERT_TESTDATA the test is skipped; with it, the file must
   * exist.
   */
  public static Path publicData(String relative) {
    String folder = System.getenv("GRIDCERT_TESTDATA");
    assumeTrue(folder != null && !folder.isEmpty(), "GRIDCERT_TESTDATA is not set");
    Path path = Path.of(folder, relative);
    assertThat(path).exists();
    return path;
  }

  /**
   * A program on the PATH. Without it the test is skipped, unless GRIDCERT_REQUIRE_TOOLS is set.
   */
  public static Path tool(String name) {
    Optional<Path> found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(
        found.isPresent() || System.getenv("GRIDCERT_REQUIRE_TOOLS") != null,
        name + " is not installed");
    return found.orElseThrow(() -> new AssertionError(name + " is not installed"));
  }
}
