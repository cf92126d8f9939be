package io.gridcert.benchmarks.fuzz;

import io.gridcert.core.file.FileErrors;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A parser under test. It may throw an InputException; anything else is a finding. */
enum Target {
  RECORD(TextParsers::record, () -> resources("estimate.json")),
  ESTIMATES(TextParsers::estimates, () -> resources("estimate.json", "estimates.csv")),
  CSV(SignalParsers::csv, () -> resources("recording.csv")),
  TIME(TextParsers::time, () -> resources("times.txt")),
  GRID(TextParsers::grid, () -> resources("grid.yaml")),
  SOURCES(TextParsers::sources, () -> resources("sources.yaml")),
  MATPOWER(TextParsers::matpower, () -> resources("case.m")),
  RAW(TextParsers::raw, () -> List.of(example("two-area/two-area.raw"))),
  DYR(TextParsers::dyr, () -> List.of(example("two-area/two-area.dyr"))),
  BUNDLE(TextParsers::bundle, TextParsers::bundleSeeds),
  MESSAGES(TextParsers::messages, () -> resources("message.json")),
  C37118(SignalParsers::c37118, SignalParsers::c37118Seeds),
  IEC104(SignalParsers::iec104, SignalParsers::iec104Seeds),
  COMTRADE(SignalParsers::comtrade, SignalParsers::comtradeSeeds);

  final Consumer<byte[]> parser;
  final Supplier<List<byte[]>> seeds;

  Target(Consumer<byte[]> parser, Supplier<List<byte[]>> seeds) {
    this.parser = parser;
    this.seeds = seeds;
  }

  static Path examples() {
    return Path.of(System.getProperty("gridcert.root", "."), "examples").toAbsolutePath();
  }

  static byte[] resource(String name) {
    try (InputStream in = Objects.requireNonNull(Target.class.getResourceAsStream(name), name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<byte[]> resources(String... names) {
    return Arrays.stream(names).map(Target::resource).toList();
  }

  private static byte[] example(String name) {
    try {
      return Files.readAllBytes(examples().resolve(name));
    } catch (IOException e) {
      throw FileErrors.reading(examples().resolve(name), e);
    }
  }
}
