package io.gridcert.app.certify;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.BundleFile;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.file.AtomicFile;
import io.gridcert.core.text.Printable;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.file.GridFile;
import io.gridcert.offline.certify.Certifier;
import io.gridcert.offline.certify.Settings;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntConsumer;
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

  /**
   * Reuses other bundles too. The first one of this grid gives the settings.
   *
   * @param toCompute hears at once how many devices could not be reused
   */
  static Bundle reusing(
      List<Bundle> earlier,
      Grid grid,
      int threads,
      Path bundleFile,
      PrintWriter err,
      IntConsumer toCompute) {
    Settings settings =
        earlier.stream()
            .filter(bundle -> bundle.grid().name().equals(grid.facts().name()))
            .flatMap(bundle -> bundle.certificates().stream())
            .flatMap(certificate -> Settings.ofRecipe(certificate.recipe()).stream())
            .findFirst()
            .orElse(Settings.DEFAULT);
    List<Certificate> known =
        earlier.stream().flatMap(bundle -> bundle.certificates().stream()).toList();
    return update(new Certifier(settings, threads), grid, known, bundleFile, err, toCompute);
  }

  static Bundle update(
      Certifier certifier, Grid grid, @Nullable Bundle earlier, Path bundleFile, PrintWriter err) {
    List<Certificate> known = earlier == null ? List.of() : earlier.certificates();
    return update(certifier, grid, known, bundleFile, err, total -> {});
  }

  private static Bundle update(
      Certifier certifier,
      Grid grid,
      List<Certificate> known,
      Path bundleFile,
      PrintWriter err,
      IntConsumer toCompute) {
    grid.warnings().forEach(warning -> err.println("warning: " + Printable.of(warning)));
    var progress = new ProgressBar(err);
    List<Certificate> certificates =
        certifier.certify(
            grid.devices(),
            known,
            (done, total) -> {
              toCompute.accept(total);
              progress.update(done, total);
            });
    Bundle bundle = certifier.bundle(grid.facts(), certificates);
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
