package io.gridcert.app;

import io.gridcert.app.broker.BrokerCommand;
import io.gridcert.app.certify.CertifyCommand;
import io.gridcert.app.certify.InspectCommand;
import io.gridcert.app.check.CheckCommand;
import io.gridcert.app.cli.CompletionCommand;
import io.gridcert.app.cli.Converters;
import io.gridcert.app.cli.Failures;
import io.gridcert.app.cli.StandardOutput;
import io.gridcert.app.console.ConsoleCommand;
import io.gridcert.app.demo.DemoCommand;
import io.gridcert.app.evidence.AnalyzeCommand;
import io.gridcert.app.evidence.SimulateCommand;
import io.gridcert.app.evidence.StudyCommand;
import io.gridcert.app.ingest.DecodeCommand;
import io.gridcert.app.ingest.IngestCommand;
import io.gridcert.app.monitor.MonitorCommand;
import io.gridcert.app.network.FlowCommand;
import io.gridcert.app.network.InitCommand;
import io.gridcert.app.oscillations.OscillationsCommand;
import io.gridcert.app.publish.DeployCommand;
import io.gridcert.app.publish.PublishCommand;
import io.gridcert.app.run.RunCommand;
import io.gridcert.app.snapshot.SnapshotCommand;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code gridcert} command. */
@Command(
    name = "gridcert",
    description = "Tells whether a grid's operating point is proved small-signal stable.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.VersionProvider.class,
    synopsisSubcommandLabel = "COMMAND",
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:good",
      "1:ran, but something is not certified",
      "2:bad input or usage",
      "3:a service failed"
    },
    subcommands = {
      // Everything in one process
      DemoCommand.class,
      RunCommand.class,

      // Networks
      InitCommand.class,
      FlowCommand.class,

      // Certificates
      CertifyCommand.class,
      InspectCommand.class,

      // Estimates
      CheckCommand.class,

      // Evidence
      AnalyzeCommand.class,
      SimulateCommand.class,
      StudyCommand.class,

      // Recordings and sources
      IngestCommand.class,
      DecodeCommand.class,
      OscillationsCommand.class,

      // The stream job
      MonitorCommand.class,

      // The console
      ConsoleCommand.class,

      // Kafka
      BrokerCommand.class,
      DeployCommand.class,
      PublishCommand.class,
      SnapshotCommand.class,

      // The shell
      CompletionCommand.class,
      CommandLine.HelpCommand.class,
    })
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    var stdout = new StandardOutput();
    var out = new PrintWriter(stdout, false, StandardCharsets.UTF_8);
    var err =
        new PrintWriter(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
    System.exit(stdout.exitStatus(run(out, err, args), err));
  }

  /**
   * Runs one command, and returns its exit status. Results go to {@code out}, all else to {@code
   * err}.
   */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine line =
        Converters.register(new CommandLine(new Main()))
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler(Failures::usage)
            .setExecutionExceptionHandler((e, command, parsed) -> Failures.report(e, err));
    try {
      return line.execute(args);
    } catch (OutOfMemoryError | StackOverflowError | LinkageError e) {
      // Left to the JVM these would exit with 1, which means "ran".
      return Failures.report(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  static final class VersionProvider implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"gridcert " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
