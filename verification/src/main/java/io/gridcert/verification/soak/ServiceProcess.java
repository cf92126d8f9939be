package io.gridcert.verification.soak;

import io.gridcert.verification.process.ChildJvm;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One gridcert command as a child process. */
final class ServiceProcess implements AutoCloseable {
  private static final List<String> JVM_FLAGS =
      List.of(
          "-XX:TieredStopAtLevel=1",
          "-XX:+UseSerialGC",
          "-Xms64m",
          "-Xmx768m",
          "--add-opens=java.base/java.util=ALL-UNNAMED",
          "--add-opens=java.base/java.lang=ALL-UNNAMED");

  private final ProcessBuilder builder;
  private @Nullable Process process;
  private boolean closed;
  private int ownExits;

  /** Its output goes to {@code COMMAND.log} in the folder. */
  ServiceProcess(Path folder, List<String> args) {
    List<String> options = new ArrayList<>(JVM_FLAGS);
    options.add("-Djava.io.tmpdir=" + folder);
    builder =
        new ProcessBuilder(ChildJvm.gridcert(options, args))
            .redirectErrorStream(true)
            .redirectOutput(Redirect.appendTo(folder.resolve(args.get(0) + ".log").toFile()));
  }

  synchronized void start() {
    if (process == null && !closed) {
      try {
        process = builder.start();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** {@code kill -9}. */
  synchronized void kill() {
    if (process != null) {
      process.destroyForcibly().onExit().join();
      process = null;
    }
  }

  /** Does what a service manager would. A part that starts while Kafka is away gives up. */
  synchronized void restartIfItExited() {
    if (process != null && !process.isAlive()) {
      ownExits++;
      process = null;
      start();
    }
  }

  synchronized int ownExits() {
    return ownExits;
  }

  @Override
  public synchronized void close() {
    closed = true;
    kill();
  }
}
