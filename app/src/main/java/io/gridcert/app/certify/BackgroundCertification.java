package io.gridcert.app.certify;

import io.gridcert.app.service.Lifetime;
import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.BundleFile;
import io.gridcert.core.bundle.BundleFormat;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.file.AtomicFile;
import io.gridcert.core.text.Printable;
import io.gridcert.grid.file.Grid;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Brings a data directory's bundle up to date while the services start, and after. */
@Internal
public final class BackgroundCertification {
  private static final String USUAL_NAME = "bundle.json";

  private final Grid grid;
  private final CompletableFuture<Integer> toCompute = new CompletableFuture<>();
  private final CompletableFuture<Bundle> finished;

  /**
   * Starts at once.
   *
   * @param others bundles of the user's to take proofs from, if they are newer than the directory's
   * @param given one to take proofs from whatever its age
   */
  public BackgroundCertification(
      Lifetime lifetime,
      Grid grid,
      Path dataDir,
      List<Path> others,
      @Nullable Bundle given,
      int threads,
      PrintWriter err) {
    this.grid = grid;
    Path own = dataDir.resolve(USUAL_NAME);
    AtomicFile.requireWritable(own);
    finished =
        lifetime.compute(
            "certify",
            () -> {
              List<Bundle> earlier = new ArrayList<>(Stream.ofNullable(given).toList());
              for (Path other : others) {
                if (other.toFile().lastModified() > own.toFile().lastModified()) {
                  readIfBundle(other, err).ifPresent(earlier::add);
                }
              }
              Stream.ofNullable(Certification.earlier(own, err)).forEach(earlier::add);
              return Certification.reusing(earlier, grid, threads, own, err, toCompute::complete);
            });
  }

  /** Where {@code certify GRID -o bundle.json} is likely to have left its bundle. */
  public static List<Path> usualPlaces(Path gridFile) {
    return Stream.of(gridFile.resolveSibling(USUAL_NAME), Path.of(USUAL_NAME))
        .map(file -> file.toAbsolutePath().normalize())
        .distinct()
        .toList();
  }

  /**
   * The bundle, if nothing had to be computed or it comes within this time. Otherwise a stand-in
   * with the models and the network, which proves nothing.
   */
  public Bundle first(Duration patience) throws InterruptedException, ExecutionException {
    if (toCompute.get() == 0) {
      return finished.get();
    }
    try {
      return finished.get(patience.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      return BundleFormat.inOldestVersion(
          grid.facts(), grid.devices().stream().map(Certificate::pending).toList());
    }
  }

  /** Waits for the bundle itself. */
  public Bundle finished() throws InterruptedException, ExecutionException {
    return finished.get();
  }

  private static Optional<Bundle> readIfBundle(Path file, PrintWriter err) {
    try {
      Bundle bundle = BundleFile.read(file);
      err.println(Printable.of("Reusing what still holds of " + file));
      return Optional.of(bundle);
    } catch (InputException e) {
      err.println(Printable.of("note: nothing is reused from " + e.getMessage()));
      return Optional.empty();
    }
  }
}
