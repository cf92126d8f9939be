package io.gridcert.app.network;

import io.gridcert.app.cli.ExitStatus;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.file.AtomicFile;
import io.gridcert.core.file.FileErrors;
import io.gridcert.core.text.Printable;
import io.gridcert.core.text.Words;
import io.gridcert.grid.draft.GridDraft;
import io.gridcert.grid.draft.LoadConversion;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridcert init}. */
@Command(
    name = "init",
    description = {
      "Writes a commented grid file for a network, with a device for every generating unit.",
      "It prints what it kept, simplified and could not model."
    })
public final class InitCommand implements Callable<Integer> {
  /** Halfway between a resistance and a reactance, so that the proof leans on both. */
  private static final int PORT_ANGLE_DEG = 45;

  @Spec @Nullable CommandSpec spec;

  @Parameters(paramLabel = "NETWORK", description = "A MATPOWER .m or PSS/E .raw or .rawx file.")
  Path network = Path.of("");

  @Option(
      names = "--dyr",
      paramLabel = "FILE",
      description = "The machines' PSS/E dynamic data. Without it they get placeholder parameters.")
  @Nullable Path dyr;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "GRID",
      required = true,
      description = "The grid file to write.")
  Path output = Path.of("");

  @Option(
      names = "--reactive-limits",
      negatable = true,
      description =
          "Take each dispatch from a power flow with reactive limits. With --net or --loads, that is the default for a case that was solved so, if a unit would else run far beyond its limits.")
  @Nullable Boolean reactiveLimits;

  @Option(names = "--impedance-loads", description = "The same word as --loads impedance.")
  boolean impedanceLoads;

  @Option(
      names = "--loads",
      paramLabel = "KIND",
      description =
          "Your word on how the loads follow their voltage: impedance, current-impedance (P at constant current, Q at constant impedance) or power. A verdict on the grid needs it.")
  @Nullable String loads;

  @Option(
      names = "--net",
      description =
          "Your word that units with no record in the DYR file are negative loads, and DC lines fixed injections.")
  boolean net;

  @Option(
      names = "--psse-torque",
      description =
          "Divide every turbine's power by its speed, as PSS/E does, which adds a little damping. Without it, only units with HYGOV do.")
  boolean psseTorque;

  @Option(names = "--force", description = "Replace GRID if it exists.")
  boolean force;

  @Override
  public Integer call() {
    AtomicFile.requireWritable(output);
    LoadConversion conversion =
        loads == null ? null : Words.choice("--loads", loads, LoadConversion.class);
    if (impedanceLoads && conversion != null && conversion != LoadConversion.IMPEDANCE) {
      throw new InputException("--impedance-loads contradicts --loads " + loads + "; give one");
    }
    // The command lines of release 0.1.0 keep their dispatch.
    boolean limitsChosen =
        reactiveLimits == null
            && (net || conversion != null)
            && GridDraft.needsReactiveLimits(network, net);
    boolean limits = limitsChosen || Boolean.TRUE.equals(reactiveLimits);
    GridDraft draft =
        GridDraft.of(
            network,
            dyr,
            new GridDraft.Choices(
                limits, impedanceLoads, conversion, net, PORT_ANGLE_DEG, psseTorque));
    String text = draft.textFor(output);
    try {
      requireNothingLost(text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw FileErrors.reading(output, e);
    }
    AtomicFile.write(output, text);
    PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
    draft.findings().forEach(sentence -> out.println(Printable.of(sentence)));
    if (limitsChosen) {
      out.println(
          "The power flow keeps reactive limits, as the case was solved with them; --no-reactive-limits drops them.");
    }
    if (!draft.statesLoads()) {
      out.println(
          "A verdict on the whole grid needs your word on how they follow their voltage: see"
              + " unnamedLoads in the file, or pass --loads or --impedance-loads.");
    }
    if (net && dyr == null) {
      out.println("With no --dyr, --net nets no unit, since it would net them all.");
    }
    out.println();
    draft.summary().forEach(line -> out.println(Printable.of(line)));
    out.println("Wrote " + output + ". Next: gridcert run " + output + " --simulate");
    return ExitStatus.GOOD;
  }

  private void requireNothingLost(byte[] text) throws IOException {
    if (!Files.isRegularFile(output) || Files.size(output) == 0) {
      return;
    }
    if (Files.isSameFile(output, network) || (dyr != null && Files.isSameFile(output, dyr))) {
      throw new InputException(output + ": this is one of the input files; name another with -o");
    }
    if (!force
        && !(Files.size(output) == text.length
            && Arrays.equals(Files.readAllBytes(output), text))) {
      throw new InputException(
          output + ": it exists already; name another file, or replace it with --force");
    }
  }
}
