package io.gridcert.benchmarks;

import io.gridcert.benchmarks.check.CheckBenchmark;
import io.gridcert.benchmarks.soak.SoakCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/**
 * The command behind {@code benchmarks/run}. Each benchmark prints its figures beside its baseline.
 */
@Command(
    name = "benchmarks/run",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      // Verdicts

      // Files
      CheckBenchmark.class,

      // Networks

      // Certificates

      // Ingest

      // The pipeline

      // Faults
      SoakCommand.class,
      CommandLine.HelpCommand.class,
    })
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new Benchmarks()).execute(args));
  }
}
