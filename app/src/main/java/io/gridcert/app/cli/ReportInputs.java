package io.gridcert.app.cli;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;
import io.gridcert.grid.file.GridFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a report was made from, so that a reader can tell whether it is of the files in hand. */
@Internal
public final class ReportInputs {
  private ReportInputs() {}

  /**
   * Rows of a name and a value: for the grid file, its network, and those of the others that are
   * given.
   */
  public static List<List<String>> rows(
      Path gridFile, List<@Nullable Path> others, String version) {
    List<@Nullable Path> files = new ArrayList<>(List.of(gridFile));
    if (Files.isRegularFile(gridFile)) {
      GridFile.networkOf(gridFile).ifPresent(files::add);
    }
    files.addAll(others);
    List<List<String>> rows = new ArrayList<>();
    for (Path file : files) {
      if (file != null) {
        rows.add(List.of(String.valueOf(file.getFileName()), hash(file)));
      }
    }
    rows.add(List.of("Version", version));
    rows.add(List.of("Date", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString()));
    return rows;
  }

  private static String hash(Path file) {
    if (!Files.isRegularFile(file)) {
      return "No hash, since a pipe can be read only once";
    }
    try (InputStream in = Files.newInputStream(file)) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      return "SHA-256 " + HexFormat.of().formatHex(digest.digest());
    } catch (IOException | NoSuchAlgorithmException e) {
      throw new InputException(file + ": it cannot be read; check its permissions", e);
    }
  }
}
