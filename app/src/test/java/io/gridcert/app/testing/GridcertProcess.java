package io.gridcert.app.testing;

import static org.awaitility.Awaitility.await;

import io.gridcert.app.Main;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** gridcert as a child process: the packaged jar if there is one, else this class path. */
public final class GridcertProcess implements AutoCloseable {
  private final Process process;
  private final Path out;
  private final Path err;

  private GridcertProcess(Path folder, Map<String, String> environment, List<String> command) {
    try {
      Files.createDirectories(folder.resolve("tmp"));
      out = Files.createTempFile(folder, "stdout", ".txt");
      err = Files.createTempFile(folder, "stderr", ".txt");
      var builder = new ProcessBuilder(command);
      builder.environment().putAll(environment);
      process =
          builder
              .directory(folder.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile())
              .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
  }

  /** Starts in {@code folder}, which also gets its output. Arrays among the args are flattened. */
  public static GridcertProcess start(Path folder, Object... args) {
    return startWith(Map.of(), folder, args);
  }

  /** The same, with more environment variables. */
  public static GridcertProcess startWith(
      Map<String, String> environment, Path folder, Object... args) {
    String jar = System.getProperty("gridcert.jar");
    List<String> launch =
        jar == null
            ? List.of("-cp", System.getProperty("java.class.path"), Main.class.getName())
            : List.of("-jar", jar);
    return startJava(folder, environment, launch, args);
  }

  /** Starts another Java program, which {@code launch} names. */
  public static GridcertProcess startJava(
      Path folder, Map<String, String> environment, List<String> launch, Object... args) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xms64m", "-Xmx768m"));
    command.add("--add-opens=java.base/java.util=ALL-UNNAMED");
    command.add("--add-opens=java.base/java.lang=ALL-UNNAMED");
    // What a killed process leaves behind goes with the test's folder.
    command.add("-Djava.io.tmpdir=" + folder.resolve("tmp"));
    command.addAll(launch);
    words(args).forEach(command::add);
    return new GridcertProcess(folder, environment, command);
  }

  /** Starts a script or any other program, which is the first word. */
  public static GridcertProcess startProgram(
      Path folder, Map<String, String> environment, Object... command) {
    return new GridcertProcess(folder, environment, words(command).toList());
  }

  /** The arguments as words, with arrays flattened. */
  public static Stream<String> words(Object... args) {
    return Arrays.stream(args)
        .flatMap(arg -> arg instanceof Object[] more ? words(more) : Stream.of(arg.toString()));
  }

  public String out() {
    return read(out);
  }

  public String err() {
    return read(err);
  }

  public long pid() {
    return process.pid();
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** Waits for a match on standard output. Fails at once if the process ends without one. */
  public MatchResult awaitOut(String regex) {
    return awaitMatch(this::out, regex);
  }

  public MatchResult awaitErr(String regex) {
    return awaitMatch(this::err, regex);
  }

  /** Waits for the end, and returns the exit status. */
  public int awaitExit() {
    await().atMost(TopicReader.PATIENCE).until(() -> !process.isAlive());
    return process.exitValue();
  }

  /** Ctrl-C, delivered twice as it is under a wrapper. Returns the exit status. */
  public int interrupt() {
    if (ignoresSigint()) {
      return terminate();
    }
    try {
      new ProcessBuilder("sh", "-c", "kill -INT $0; kill -INT $0", Long.toString(pid()))
          .start()
          .onExit()
          .join();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return awaitExit();
  }

  /** SIGTERM. Returns the exit status. */
  public int terminate() {
    process.destroy();
    return awaitExit();
  }

  /** {@code kill -9}. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }

  /** A shell's background job, as a build may be, hands "ignore SIGINT" down to its children. */
  private boolean ignoresSigint() {
    Path status = Path.of("/proc", Long.toString(pid()), "status");
    return Files.exists(status)
        && Pattern.compile("SigIgn:.*[2367abef]\n").matcher(read(status)).find();
  }

  private MatchResult awaitMatch(Supplier<String> text, String regex) {
    Pattern pattern = Pattern.compile(regex);
    try {
      await()
          .atMost(TopicReader.PATIENCE)
          .until(() -> !process.isAlive() || pattern.matcher(text.get()).find());
      return pattern.matcher(text.get()).results().findFirst().orElseThrow();
    } catch (RuntimeException e) {
      throw new AssertionError("no '%s' in:%n%s%n%s".formatted(regex, out(), err()), e);
    }
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
