package io.gridcert.app.certify;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.BundleFile;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.file.AtomicFile;
import io.gridcert.core.text.Printable;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.file.GridFile;
import io.gridcert.offline.certify.Certifier;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Brings a bundle file up to date with its grid, and tells the user what came of it. */
public final class Certification {
  private Certification() {}

  /** Reads the grid file, then does as {@link #ifNeeded(Grid, Path, PrintWriter)}. */
  public static Bundle ifNeeded(Path gridFile, Path bundleFile, PrintWriter err) {
    return ifNeeded(GridFile.read(gridFile), bundleFile, err);
  }

  /**
   * Certifies with the default settings, reusing what the file already holds. Progress, warnings
   * and refusals go to {@code err}.
   */
  public static Bundle ifNeeded(Grid grid, Path bundleFile, PrintWriter err) {
    AtomicFile.requireWritable(bundleFile);
    return update(new Certifier(), grid, earlier(bundleFile, err), bundleFile, err);
  }

  static Bundle update(
      Certifier certifier, Grid grid, @Nullable Bundle earlier, Path bundleFile, PrintWriter err) {
    grid.warnings().forEach(warning -> err.println("warning: " + Printable.of(warning)));
    var progress = new ProgressBar(err);
    Bundle bundle = certifier.certify(grid, earlier, progress);
    BundleFile.write(bundle, bundleFile);
    BundleSummary.print(bundle, err);
    int devices = bundle.certificates().size();
    err.println(
        "wrote %s: certificates for %s of %s devices, %s reused"
            .formatted(
                bundleFile, BundleSummary.certified(bundle), devices, devices - progress.total()));
    err.flush();
    return bundle;
  }

  /** The bundle that is there already, if it can be trusted. */
  static @Nullable Bundle earlier(Path bundleFile, PrintWriter err) {
    if (!Files.isRegularFile(bundleFile) || bundleFile.toFile().length() == 0) {
      return null;
    }
    try {
      return BundleFile.read(bundleFile);
    } catch (InputException e) {
      err.println(
          "note: " + bundleFile + " is not a bundle that can be reused, and will be replaced");
      return null;
    }
  }
}
