package io.gridcert.app.cli;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.ServiceException;
import io.gridcert.core.text.Printable;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns a failure into one message and an exit status. */
public final class Failures {
  private Failures() {}

  public static int usage(ParameterException e, String[] args) {
    CommandLine command = e.getCommandLine();
    PrintWriter err = command.getErr();
    if (args.length == 0) {
      command.usage(err);
    } else {
      err.println(Printable.lines("gridcert: " + e.getMessage()));
      UnmatchedArgumentException.printSuggestions(e, err);
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return ExitStatus.BAD_INPUT;
  }

  /** Only a fault of gridcert's own gets a stack trace. */
  public static int report(Throwable failure, PrintWriter err) {
    if (failure instanceof OutputClosedException) {
      return ExitStatus.OUTPUT_CLOSED;
    }
    if (failure instanceof InputException || failure instanceof ServiceException) {
      err.println(Printable.lines("gridcert: " + failure.getMessage()));
      return failure instanceof InputException ? ExitStatus.BAD_INPUT : ExitStatus.SERVICE_FAILED;
    }
    if (failure instanceof OutOfMemoryError) {
      err.println(
          "gridcert: out of memory; allow more with GRIDCERT_JAVA_OPTS=-Xmx4g, or java -Xmx4g");
    } else {
      err.println("gridcert: internal error; please report it with the lines below");
      failure.printStackTrace(err);
    }
    return ExitStatus.SERVICE_FAILED;
  }
}
