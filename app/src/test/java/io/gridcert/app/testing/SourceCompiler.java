package io.gridcert.app.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Compiles a user's sources against gridcert. */
public final class SourceCompiler {
  private SourceCompiler() {}

  /** Compiles every source under the folder, in place, and gives a loader of the classes. */
  public static URLClassLoader compile(Path folder) throws IOException {
    List<String> args =
        new ArrayList<>(List.of("-proc:none", "-cp", System.getProperty("java.class.path")));
    try (Stream<Path> files = Files.walk(folder)) {
      files.map(Path::toString).filter(file -> file.endsWith(".java")).forEach(args::add);
    }
    var log = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler().run(null, log, log, args.toArray(String[]::new));
    assertThat(status).as(log.toString(UTF_8)).isZero();
    return new URLClassLoader(
        new URL[] {folder.toUri().toURL()}, SourceCompiler.class.getClassLoader());
  }
}
