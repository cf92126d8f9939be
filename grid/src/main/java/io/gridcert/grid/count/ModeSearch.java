package io.gridcert.grid.count;

import io.gridcert.core.complex.Complex;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds the eigenvalues that were counted in a sector. It cuts the sector into cells, counts each,
 * and searches those that still lack some. So a mode is found wherever it lies, and no time goes on
 * a part that holds none.
 */
final class ModeSearch {
  private static final String STAGE = "finding modes";
  private static final double SMALLEST_CELL = 1e-6;
  private static final int LEAST_MODES_A_PROBE = 3;
  private static final List<Double> CUTS = List.of(0.5, 0.375, 0.6180339887);

  private final ResolventPool pool;
  private final PhaseWalk walk;
  private final List<Complex> poles;
  private final CellCount sector;
  private final CountProgress progress;

  /**
   * One of each pair. Those that turned up outside the sector stay, so as not to be found again.
   */
  private final List<Eigenpair> known = new ArrayList<>();

  /** Their eigenvalues, with both of each pair. */
  private final List<Complex> values = new ArrayList<>();

  private long seed;

  ModeSearch(
      ResolventPool pool,
      PhaseWalk walk,
      List<Complex> poles,
      CellCount sector,
      CountProgress progress) {
    this.pool = pool;
    this.walk = walk;
    this.poles = poles.stream().filter(sector.cell()::contains).toList();
    this.sector = sector;
    this.progress = progress;
  }

  /** One of each pair. Throws unless they add up to the count. */
  List<Eigenpair> findAll() {
    search(sector);
    int found = found();
    if (found != sector.eigenvalues()) {
      throw new CountFailedException(
          sector.eigenvalues() + " eigenvalues were counted, but " + found + " were found");
    }
    return known.stream().filter(pair -> sector.cell().contains(pair.value())).toList();
  }

  private void search(CellCount counted) {
    CellCount missing = counted.without(values);
    if (counted.cell().longerSide() <= PhaseWalk.LONGEST_STEP || missing.eigenvalues() == 1) {
      int before = Integer.MAX_VALUE;
      while (missing.eigenvalues() > 0 && missing.eigenvalues() < before) {
        before = missing.eigenvalues();
        probe(missing);
        missing = counted.without(values);
      }
    }
    if (missing.eigenvalues() > 0 && counted.cell().longerSide() > SMALLEST_CELL) {
      parts(counted.cell()).forEach(this::search);
    }
  }

  private void probe(CellCount missing) {
    long start = seed++;
    int probes = Math.max(1, Math.min(pool.threads(), missing.eigenvalues() / LEAST_MODES_A_PROBE));
    List<Optional<Eigenpair>> results =
        pool.map(
            missing.guesses(probes),
            (resolvent, guess) -> RayleighIteration.from(guess, resolvent, known, start));
    // Probes that ran side by side may have met. If the mode is repeated, a later one finds it
    // again.
    List<Complex> kept = new ArrayList<>();
    for (Eigenpair pair : results.stream().flatMap(Optional::stream).toList()) {
      if (kept.stream().noneMatch(other -> RayleighIteration.areClustered(other, pair.value()))) {
        kept.add(pair.value());
        keep(pair);
      }
    }
    progress.update(STAGE, Math.min(found(), sector.eigenvalues()), sector.eigenvalues());
  }

  private void keep(Eigenpair pair) {
    // The zeros of a common angle and speed share one eigenvector, which cannot be projected out.
    if (Math.log(pair.value().magnitude()) > sector.cell().inner()) {
      known.add(pair);
      values.add(pair.value());
      if (pair.value().im() > 0) {
        values.add(pair.value().conjugate());
      }
    }
  }

  /** Empty if every cut that was tried runs through an eigenvalue or a pole. */
  private List<CellCount> parts(SectorCell cell) {
    for (double fraction : CUTS) {
      List<CellCount> parts =
          cell.cut(fraction).stream()
              .flatMap(part -> CellCount.of(part, walk, poles).stream())
              .toList();
      if (parts.size() == 2) {
        return parts;
      }
    }
    return List.of();
  }

  private int found() {
    return sector.eigenvalues() - sector.without(values).eigenvalues();
  }
}
