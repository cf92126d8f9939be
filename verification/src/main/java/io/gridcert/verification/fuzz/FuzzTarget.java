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
enum FuzzTarget {
  RECORD,
  ESTIMATES,
  CSV,
  TIME,
  GRID,
  SOURCES,
  MATPOWER,
  RAW,
  RAWX,
  DYR,
  BUNDLE,
  MESSAGES,
  C37118,
  IEC104,
  COMTRADE;

  void parse(byte[] input) {
    switch (this) {
      case RECORD -> TextParserDrivers.record(input);
      case ESTIMATES -> TextParserDrivers.estimates(input);
      case CSV -> SignalParserDrivers.csv(input);
      case TIME -> TextParserDrivers.time(input);
      case GRID -> TextParserDrivers.grid(input);
      case SOURCES -> TextParserDrivers.sources(input);
      case MATPOWER -> TextParserDrivers.matpower(input);
      case RAW -> TextParserDrivers.raw(input);
      case RAWX -> TextParserDrivers.rawx(input);
      case DYR -> TextParserDrivers.dyr(input);
      case BUNDLE -> TextParserDrivers.bundle(input);
      case MESSAGES -> TextParserDrivers.messages(input);
      case C37118 -> SignalParserDrivers.c37118(input);
      case IEC104 -> SignalParserDrivers.iec104(input);
      case COMTRADE -> SignalParserDrivers.comtrade(input);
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
      case RAWX -> resources("case.rawx");
      case DYR -> List.of(example("two-area/two-area.dyr"));
      case BUNDLE -> TextParserDrivers.bundleSeeds();
      case MESSAGES -> resources("message.json");
      case C37118 -> SignalParserDrivers.c37118Seeds();
      case IEC104 -> SignalParserDrivers.iec104Seeds();
      case COMTRADE -> SignalParserDrivers.comtradeSeeds();
    };
  }

  static Path examples() {
    return Path.of(System.getProperty("gridcert.root", "."), "examples").toAbsolutePath();
  }

  static byte[] resource(String name) {
    try (InputStream in =
        Objects.requireNonNull(FuzzTarget.class.getResourceAsStream(name), name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<byte[]> resources(String... names) {
    return Arrays.stream(names).map(FuzzTarget::resource).toList();
  }

  private static byte[] example(String name) {
    try {
      return Files.readAllBytes(examples().resolve(name));
    } catch (IOException e) {
      throw FileErrors.reading(examples().resolve(name), e);
    }
  }
}
