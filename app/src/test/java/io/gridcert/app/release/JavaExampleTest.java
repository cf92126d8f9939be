package io.gridcert.app.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.app.testing.SourceCompiler;
import io.gridcert.core.testing.TestFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaExampleTest {
  @Test
  void theManualsProgramPrintsWhatTheManualSays(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("CheckOnePoint.java"), block("java"));
    String[] args = {TestFiles.project("examples/ieee39/proposed.yaml").toString()};
    var printed = new ByteArrayOutputStream();
    PrintStream out = System.out;

    try (URLClassLoader loader = SourceCompiler.compile(folder)) {
      System.setOut(new PrintStream(printed, true, UTF_8));
      loader
          .loadClass("CheckOnePoint")
          .getMethod("main", String[].class)
          .invoke(null, (Object) args);
    } finally {
      System.setOut(out);
    }

    assertThat(printed.toString(UTF_8)).isEqualToNormalizingNewlines(block("text"));
  }

  private static String block(String language) throws IOException {
    Matcher block =
        Pattern.compile("(?s)```" + language + "\n(.*?)```")
            .matcher(Files.readString(TestFiles.project("docs/compatibility.md")));
    assertThat(block.find()).as("a block of %s in the manual", language).isTrue();
    return block.group(1);
  }
}
