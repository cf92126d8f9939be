package io.gridcert.grid.file;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.TextFile;
import io.gridcert.grid.flow.PowerFlow;
import io.gridcert.grid.flow.Solution;
import io.gridcert.grid.matpower.MatpowerCase;
import io.gridcert.grid.network.Network;
import io.gridcert.grid.psse.RawCase;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** A network file, in any format that gridcert reads. */
public final class NetworkFile {
  private static final Pattern MATPOWER_START = Pattern.compile("\\s*(%|function\\b|mpc\\.)");
  private static final Pattern RAW_START = Pattern.compile("\\s*(@!|[01][\\s,])");

  private enum NetworkFormat {
    MATPOWER,
    RAW
  }

  private NetworkFile() {}

  /** Whether the file is a network, by its name or else by how it starts. */
  public static boolean isOne(Path path) {
    return formatOf(path).isPresent();
  }

  public static Network read(Path path) {
    NetworkFormat format =
        formatOf(path)
            .orElseThrow(
                () ->
                    new InputException(
                        path
                            + ": this is no network file; give a MATPOWER .m or a PSS/E .raw file"));
    if (format == NetworkFormat.MATPOWER) {
      return MatpowerCase.parse(TextFile.read(path), path.toString());
    }
    try (TextFile file = TextFile.open(path, TextFile.LARGEST_WHOLE_FILE_BYTES)) {
      return RawCase.read(file);
    }
  }

  /** The power flow of a network, with its file's name on a failure. */
  public static Solution solve(Path path, Network network, boolean reactiveLimits) {
    try {
      return PowerFlow.solve(network, reactiveLimits);
    } catch (InputException e) {
      throw e.at(path.toString());
    }
  }

  private static Optional<NetworkFormat> formatOf(Path path) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "m" -> Optional.of(NetworkFormat.MATPOWER);
      case "raw" -> Optional.of(NetworkFormat.RAW);
      case "dyr" ->
          throw new InputException(path + ": a DYR file holds no network; give its RAW file here");
      case "yaml", "yml" -> Optional.empty();
      default -> byFirstLine(path);
    };
  }

  private static Optional<NetworkFormat> byFirstLine(Path path) {
    try (TextFile file = TextFile.open(path, TextFile.LARGEST_WHOLE_FILE_BYTES)) {
      String line = "";
      while (line.isBlank() && file.advance()) {
        line = file.text();
      }
      if (MATPOWER_START.matcher(line).lookingAt()) {
        return Optional.of(NetworkFormat.MATPOWER);
      }
      return RAW_START.matcher(line).lookingAt()
          ? Optional.of(NetworkFormat.RAW)
          : Optional.empty();
    }
  }
}
