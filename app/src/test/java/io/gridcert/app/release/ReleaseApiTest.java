package io.gridcert.app.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A program written against any release still compiles and links. Mend the code, never api.txt. */
class ReleaseApiTest {
  static final String NEWLY_PROMISED = "app/src/test/resources/newly-promised.txt";

  private static ApiSignatures now;

  @BeforeAll
  static void scan() throws IOException {
    now = ApiScanner.project(TestFiles.project(""));
  }

  @ParameterizedTest
  @MethodSource("io.gridcert.app.release.ReleaseFilesTest#releases")
  void everyReleasedMemberStays(Path release) throws IOException {
    ApiSignatures released = ApiSignatures.read(release.resolve(ApiSignatures.FILE_NAME));

    assertThat(released.types()).isNotEmpty();
    assertThat(String.join("\n", ApiBreaks.between(released, now)))
        .as("breaks of release %s; see docs/compatibility.md", release.getFileName())
        .isEmpty();
  }

  @Test
  void everyNewPublicTypeIsInternalOrPromisedOnPurpose() throws IOException {
    Set<String> released = new HashSet<>();
    for (Path release : ReleaseFilesTest.releases()) {
      released.addAll(
          ApiSignatures.read(release.resolve(ApiSignatures.FILE_NAME)).types().keySet());
    }
    List<String> listed =
        Files.readAllLines(TestFiles.project(NEWLY_PROMISED)).stream()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .toList();

    assertThat(ApiBreaks.unlisted(now, released, listed))
        .as("new public types; mark each @Internal, or list it in %s", NEWLY_PROMISED)
        .isEmpty();
    assertThat(listed)
        .as("lines of %s that name no new public type", NEWLY_PROMISED)
        .filteredOn(name -> released.contains(name) || !now.types().containsKey(name))
        .isEmpty();
  }

  @Test
  void theFirstReleasePromises317TopLevelTypes() throws IOException {
    Path first = TestFiles.project("app/src/test/resources/releases/0.1.0");

    assertThat(ApiSignatures.read(first.resolve(ApiSignatures.FILE_NAME)).types().keySet())
        .filteredOn(name -> !name.contains("$"))
        .hasSize(317);
  }
}
