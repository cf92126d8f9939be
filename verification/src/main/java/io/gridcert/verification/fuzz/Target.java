package io.gridcert.verification.fuzz;

import io.gridcert.core.file.FileErrors;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** A parser under test. It may throw an InputException; anything else is a finding. */
enum Target {
  RECORD,
  ESTIMATES,
  CSV,
  TIME,
  GRID,
  SOURCES,
  MATPOWER,
  RAW,
  DYR,
  BUNDLE,
  MESSAGES,
  C37118,
  IEC104,
  COMTRADE;

  void parse(byte[] input) {
    switch (this) {
      case RECORD -> TextParsers.record(input);
      case ESTIMATES -> TextParsers.estimates(input);
      case CSV -> SignalParsers.csv(input);
      case TIME -> TextParsers.time(input);
      case GRID -> TextParsers.grid(input);
      case SOURCES -> TextParsers.sources(input);
      case MATPOWER -> TextParsers.matpower(input);
      case RAW -> TextParsers.raw(input);
      case DYR -> TextParsers.dyr(input);
      case BUNDLE -> TextParsers.bundle(input);
      case MESSAGES -> TextParsers.messages(input);
      case C37118 -> SignalParsers.c37118(input);
      case IEC104 -> SignalParsers.iec104(input);
      case COMTRADE -> SignalParsers.comtrade(input);
    }
  }

  /** Inputs that the parser accepts, from which the fuzzer starts. */
  List<byte[]> seeds() {
    return switch (this) {
      case RECORD -> resources("estimate.json");
      case ESTIMATES -> resources("estimate.json", "estimates.csv");
      case CSV -> resources("recording.csv");
      case TIME -> resources("times.txt");
      case GRID -> resources("grid.yaml");
      case SOURCES -> resources("sources.yaml");
      case MATPOWER -> resources("case.m");
      case RAW -> List.of(example("two-area/two-area.raw"));
      case DYR -> List.of(example("two-area/two-area.dyr"));
      case BUNDLE -> TextParsers.bundleSeeds();
      case MESSAGES -> resources("message.json");
      case C37118 -> SignalParsers.c37118Seeds();
      case IEC104 -> SignalParsers.iec104Seeds();
      case COMTRADE -> SignalParsers.comtradeSeeds();
    };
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
