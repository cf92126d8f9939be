package io.gridcert.app.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.app.testing.GridcertProcess;
import io.gridcert.core.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A program of the system, run for a test. */
final class Tool implements AutoCloseable {
  private final Process process;

  /** Starts a server, whose output goes to a file in the folder. */
  Tool(Path folder, String name, Object... args) throws IOException {
    process =
        command(name, args)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(Files.createTempFile(folder, name, ".log").toFile())
            .start();
  }

  /** Runs to a good end, and returns standard output. */
  static String run(String input, String name, Object... args) throws Exception {
    Process process = command(name, args).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (var in = process.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    }
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(out).isZero();
    return out;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private static ProcessBuilder command(String name, Object... args) {
    return new ProcessBuilder(GridcertProcess.words(TestFiles.tool(name), args).toList());
  }
}
