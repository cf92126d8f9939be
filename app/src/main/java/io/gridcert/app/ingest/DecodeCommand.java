package io.gridcert.app.ingest;

import io.gridcert.app.cli.ExitStatus;
import io.gridcert.app.cli.FormatOption;
import io.gridcert.core.file.FileErrors;
import io.gridcert.core.text.Printable;
import io.gridcert.ingest.iec104.ApduFramer;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridcert decode}. */
@Command(
    name = "decode",
    description = {
      "Prints a recorded C37.118 byte stream as rows, one for each phasor of each frame.",
      "Standard error says what the stream holds, in the names that a sources file uses.",
      "It also reads a recorded IEC 104 stream, and a COMTRADE recording by its .cfg file."
    })
public final class DecodeCommand implements Callable<Integer> {
  private static final int BYTES_TO_RECOGNISE = 512;

  @Spec @Nullable CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "The bytes that the device sent, or a .cfg file.")
  Path file = Path.of("");

  @Mixin final FormatOption format = new FormatOption();

  @Override
  public Integer call() {
    PrintWriter err = Objects.requireNonNull(spec).commandLine().getErr();
    Consumer<String> notes = line -> err.println(Printable.of(line));
    if (file.toString().matches("(?is).*\\.cfg")) {
      ComtradeListing.print(file, format, notes);
    } else if (Files.isRegularFile(file) && ApduFramer.recognises(start())) {
      OutstationListing.print(file, format, notes);
    } else {
      PmuListing.print(file, format, notes);
    }
    return ExitStatus.GOOD;
  }

  private byte[] start() {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(BYTES_TO_RECOGNISE);
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    }
  }
}
