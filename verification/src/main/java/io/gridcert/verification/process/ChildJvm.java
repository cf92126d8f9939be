package io.gridcert.verification.process;

import io.gridcert.app.Main;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Command lines for a JVM of its own, with this one's Java and class path. */
public final class ChildJvm {
  private ChildJvm() {}

  public static List<String> gridcert(List<String> jvmOptions, List<String> args) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(jvmOptions);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(args);
    return command;
  }
}
