package io.gridcert.grid.count;

import io.gridcert.core.api.Internal;
import io.gridcert.core.complex.Complex;
import io.gridcert.grid.dynamics.SparseLinearisation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/**
 * Every eigenvalue of a grid with less than a given damping, without the others. An iterative
 * solver alone can miss a mode. Here the modes are first counted, and those found must add up to
 * the count.
 *
 * <pre>
 * eigenvalues with damping &lt; ζ and ε &lt; |s| &lt; R = (phase gained by det K)/π + the devices' poles there
 * </pre>
 *
 * The phase is taken along ln s = ln R, ln R + jα, ln ε + jα, ln ε, with α = π/2 + asin ζ. It is a
 * numerical result, as a dense solver's is, and no proof.
 */
@Internal
public final class ModeCount {
  /** ε, in 1/s. Slower eigenvalues are neutral: they are counted apart, and have no damping. */
  public static final double NEUTRAL_RADIUS = 1e-3;

  public static final double HIGHEST_LEVEL = 0.9;

  /**
   * In 1/s. A mode that grows more slowly takes most of a day to double, and is lost in rounding.
   */
  private static final double SLOWEST_GROWTH = 1e-5;

  /**
   * The common angle has half or more of a zero that rounding has moved, and none of a true mode.
   */
  private static final double ANGLES_SHARE_OF_A_ZERO = 0.25;

  private static final double OUTER_RADIUS = 1e6;
  private static final double WIDEST_RADIUS = 1e13;

  /** Far beyond every eigenvalue and pole, det K is constant. One more outside makes g about 1. */
  private static final double FLAT_SLOPE = 0.05;

  /** If something lies on the path, the level is raised by the next of these. */
  private static final double[] RAISES = {0, 1e-4, 4e-4, 1.5e-3, 5e-3};

  /** A common speed that rounding has moved may lie on the imaginary axis. */
  static final double SLOW_AXIS_CLEARANCE_RAD = 0.01;

  private static final int MOST_SLOW_STEPS = 200;

  private static final double GOLDEN_SECTION = 0.3819660113;

  private final CharacteristicMatrix matrix;
  private final ResolventPool pool;
  private final List<Complex> poles;
  private final PhaseWalk walk;
  private final CountProgress progress;
  private final CellCount sector;
  private final int slow;

  /**
   * Counts. Like the methods below, it throws a {@link CountFailedException} if it cannot, and a
   * {@link java.util.concurrent.CancellationException} once this thread is interrupted.
   */
  public ModeCount(SparseLinearisation grid, double level, int threads, CountProgress progress) {
    if (!(level >= 0 && level <= HIGHEST_LEVEL)) {
      throw new IllegalArgumentException("a damping level of " + level);
    }
    this.progress = progress;
    matrix = new CharacteristicMatrix(grid);
    pool = new ResolventPool(matrix, threads);
    poles = matrix.poles();
    walk = new PhaseWalk(pool, poles);
    double outer = outerLogRadius();
    for (int attempt = 0; attempt < RAISES.length; attempt++) {
      double inner = Math.log(NEUTRAL_RADIUS) - 0.1 * attempt;
      var cell = new SectorCell(inner, outer, 0, Math.PI / 2 + Math.asin(level + RAISES[attempt]));
      Optional<Integer> within = withinRadius(cell);
      Optional<PhaseWalk.PathIntegrals> path =
          within.flatMap(count -> walk.along(cell.boundary(), "counting modes", progress));
      if (path.isPresent()) {
        sector = CellCount.of(cell, path.get(), poles);
        slow = within.orElseThrow();
        if (sector.eigenvalues() < 0 || neutral() < 0) {
          throw new CountFailedException("the count is impossible, so rounding has spoilt it");
        }
        return;
      }
    }
    throw new CountFailedException(
        "the grid's determinant cannot be followed along any path that was tried");
  }

  /** The damping under which the count was made: the one asked for, or a little more. */
  public double level() {
    return -Math.cos(sector.cell().high());
  }

  /** The ε of this count: {@link #NEUTRAL_RADIUS}, or a little less. */
  public double neutralRadius() {
    return Math.exp(sector.cell().inner());
  }

  /** Both of a pair count. */
  public int eigenvalues() {
    return sector.eigenvalues();
  }

  /**
   * How many eigenvalues lie within {@link #NEUTRAL_RADIUS}, besides each island's common angle.
   */
  public int neutral() {
    return slow - matrix.grid.commonAngles().size();
  }

  /** The modes that were counted: one of each pair, and a repeated one repeated. */
  public List<CountedMode> findModes() {
    return find(sector, walk, progress);
  }

  /**
   * The modes that are too slow for the count, and yet grow, as two self-excited exciters on one
   * bus can. They are among the {@link #neutral} ones.
   */
  public List<CountedMode> findSlowGrowth() {
    if (neutral() == 0) {
      return List.of();
    }
    var brief = new PhaseWalk(pool, poles, MOST_SLOW_STEPS);
    // Beside the common angle's zero det K sinks into its rounding, and then the path keeps further
    // off.
    for (double slowest = SLOWEST_GROWTH; slowest < neutralRadius(); slowest *= 4) {
      var cell =
          new SectorCell(
              Math.log(slowest), sector.cell().inner(), 0, Math.PI / 2 - SLOW_AXIS_CLEARANCE_RAD);
      Optional<CellCount> counted = CellCount.of(cell, brief, poles);
      if (counted.isPresent()) {
        return find(counted.get(), brief, CountProgress.NONE).stream()
            .filter(mode -> mode.shareOf(commonAngleStates()) < ANGLES_SHARE_OF_A_ZERO)
            .toList();
      }
    }
    throw new CountFailedException("rounding hides whether the slowest modes grow");
  }

  /** Walks the same path again on other nodes, and throws unless the count is the same. */
  public void confirm() {
    List<Complex> corners = sector.cell().boundary();
    List<Complex> others = new ArrayList<>(List.of(corners.get(0)));
    for (int i = 1; i < corners.size(); i++) {
      Complex from = corners.get(i - 1);
      others.add(from.plus(corners.get(i).minus(from).times(GOLDEN_SECTION)));
      others.add(corners.get(i));
    }
    boolean agrees =
        new PhaseWalk(pool, poles)
            .along(others, "counting again", progress)
            .filter(path -> CellCount.of(sector.cell(), path, poles).eigenvalues() == eigenvalues())
            .isPresent();
    if (!agrees) {
      throw new CountFailedException("a second count does not agree with the first");
    }
  }

  /**
   * For each device, how much it takes part in the neutral modes, on no fixed scale. Inverse
   * iteration beside 0 leaves a mixture of them all, and of the common angles, whose states are
   * left out.
   */
  public double[] neutralParticipation() {
    Eigenpair mixture =
        pool.map(
                List.of(NEUTRAL_RADIUS / 10),
                (resolvent, shift) -> {
                  resolvent.shiftTo(new Complex(shift, shift));
                  double[] x =
                      new SplittableRandom(1).doubles(matrix.vectorLength, -1, 1).toArray();
                  double[] w = x;
                  for (int products = 0; products < 4; products++) {
                    x = resolvent.times(x);
                    w = resolvent.transposedTimes(w);
                  }
                  return new Eigenpair(Complex.ZERO, x, w, Complex.ONE);
                })
            .get(0);
    return new CountedMode(matrix, mixture).participation(commonAngleStates());
  }

  private List<CountedMode> find(CellCount counted, PhaseWalk along, CountProgress listener) {
    return new ModeSearch(pool, along, poles, counted, listener)
        .findAll().stream().map(pair -> new CountedMode(matrix, pair)).toList();
  }

  private Set<Integer> commonAngleStates() {
    return matrix.grid.commonAngles().stream().flatMap(List::stream).collect(Collectors.toSet());
  }

  private double outerLogRadius() {
    double fastestPole = poles.stream().mapToDouble(Complex::magnitude).max().orElse(0);
    for (double radius = Math.max(OUTER_RADIUS, 100 * fastestPole);
        radius < WIDEST_RADIUS;
        radius *= 100) {
      if (walk.slope(new Complex(Math.log(radius), 0)).magnitude() < FLAT_SLOPE) {
        return Math.log(radius);
      }
    }
    throw new CountFailedException(
        "the states do not fix the grid's voltages and currents. Two inverters on one bus need"
            + " their controllers, or a branch between them");
  }

  /** The eigenvalues inside the sector's inner radius, by a half circle. */
  private Optional<Integer> withinRadius(SectorCell cell) {
    List<Complex> arc =
        List.of(
            new Complex(cell.inner(), 0),
            new Complex(cell.inner(), cell.high()),
            new Complex(cell.inner(), Math.PI));
    long own = poles.stream().filter(pole -> Math.log(pole.magnitude()) < cell.inner()).count();
    return walk.along(arc, "", CountProgress.NONE)
        .map(path -> (int) (Math.round(path.change().im() / Math.PI) + own));
  }
}
