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
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** A network file, in any format that gridcert reads. */
public final class NetworkFile {
  private static final Pattern MATPOWER_START = Pattern.compile("\\s*(%|function\\b|mpc\\.)");
  private static final Pattern RAW_START = Pattern.compile("\\s*(@!|[01][\\s,])");

  private static final Pattern RAWX_START =
      Pattern.compile("\\s*\\{\\s*\"(general|network)\"\\s*:\\s*\\{");
  private static final int RAWX_START_LINES = 4;

  /** Formats that planners have and gridcert does not read, by their files' endings. */
  private static final Map<String, String> OTHER_FORMATS =
      Map.of(
          "sav",
          "a PSS/E saved case",
          "epc",
          "a PSLF case",
          "pwb",
          "a PowerWorld case",
          "aux",
          "a PowerWorld auxiliary file",
          "pfd",
          "a PowerFactory project",
          "dgs",
          "a PowerFactory export",
          "mat",
          "a binary MATLAB file",
          "uct",
          "a UCTE file",
          "xml",
          "XML, such as CGMES",
          "cdf",
          "an IEEE common format file");

  private enum NetworkFormat {
    MATPOWER,
    RAW,
    RAWX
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
                            + ": this is "
                            + (OTHER_FORMATS.containsKey(ending(path))
                                ? OTHER_FORMATS.get(ending(path)) + ", which is not read"
                                : "no network file")
                            + "; give a MATPOWER .m or a PSS/E .raw or .rawx file"));
    if (format == NetworkFormat.MATPOWER) {
      return MatpowerCase.parse(TextFile.read(path), path.toString());
    }
    try (TextFile file = TextFile.open(path, TextFile.LARGEST_WHOLE_FILE_BYTES)) {
      return format == NetworkFormat.RAWX ? RawCase.readRawx(file) : RawCase.read(file);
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
    return switch (ending(path)) {
      case "m" -> Optional.of(NetworkFormat.MATPOWER);
      case "raw" ->
          byFirstLine(path)
              .filter(NetworkFormat.RAWX::equals)
              .or(() -> Optional.of(NetworkFormat.RAW));
      case "rawx" -> Optional.of(NetworkFormat.RAWX);
      case "dyr" ->
          throw new InputException(path + ": a DYR file holds no network; give its RAW file here");
      case "yaml", "yml" -> Optional.empty();
      case "sav", "pwb", "pfd", "mat" -> Optional.empty();
      default -> byFirstLine(path);
    };
  }

  private static String ending(Path path) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    return name.substring(name.lastIndexOf('.') + 1);
  }

  private static Optional<NetworkFormat> byFirstLine(Path path) {
    try (TextFile file = TextFile.open(path, TextFile.LARGEST_WHOLE_FILE_BYTES)) {
      String line = "";
      while (line.isBlank() && file.advance()) {
        line = file.text();
      }
      if (line.strip().startsWith("{")) {
        var start = new StringBuilder(line);
        for (int i = 0; i < RAWX_START_LINES && file.advance(); i++) {
          start.append(file.text());
        }
        return Optional.of(NetworkFormat.RAWX)
            .filter(rawx -> RAWX_START.matcher(start).lookingAt());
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
