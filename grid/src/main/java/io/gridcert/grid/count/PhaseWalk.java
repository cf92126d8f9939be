package io.gridcert.grid.count;

import io.gridcert.core.complex.Complex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Follows f = ln det K along straight lines in u = ln s, so as to know how many turns its phase
 * makes. It remembers its nodes, so a line that was walked before costs nothing.
 *
 * <p>With g = df/du, a step h is halved until it is at most 0.7 long, and
 *
 * <ol>
 *   <li>|h·(g₁ − g₀)| &lt; 1;
 *   <li>f₁ − f₀ − h·(g₀ + g₁)/2, with its phase wrapped to ±π, is under 0.5 in size;
 *   <li>|h| is less than the distance from the step's middle to the nearest pole.
 * </ol>
 *
 * Its phase is then that of the trapezium plus the wrapped remainder. None of these may be
 * loosened: identical units give repeated eigenvalues, and a pole beside a zero hides both.
 */
final class PhaseWalk {
  static final double LONGEST_STEP = 0.7;

  /** A step that must be shorter has an eigenvalue or a pole on it. */
  private static final double SHORTEST_STEP = 1e-7;

  private static final int MOST_STEPS = 200_000;

  // g is a difference over a part of the step: short enough to be exact, and no shorter, as f is
  // noisy beside the zero of a common angle.
  private static final double WIDEST_DIFFERENCE = 1e-4;
  private static final double DIFFERENCE_OF_STEP = 1.0 / 1024;
  private static final double COARSEST_DIFFERENCE_OF_STEP = 1.0 / 32;

  /**
   * ∫ df and ∫ u·df. Round a loop they are 2πj times the number, and the sum, of zeros less poles.
   */
  record PathIntegrals(Complex change, Complex moment) {}

  private record PathNode(Complex f, Complex g, double difference) {}

  private record PathStep(Complex from, Complex to) {
    Complex middle() {
      return from.plus(to).times(0.5);
    }

    Complex h() {
      return to.minus(from);
    }
  }

  private final ResolventPool pool;
  private final int mostSteps;
  private final Complex[] poles;
  private final double[] poleLogRadii;
  private final Map<Complex, PathNode> nodes = new HashMap<>();

  /** {@code poles} are values of s. */
  PhaseWalk(ResolventPool pool, List<Complex> poles) {
    this(pool, poles, MOST_STEPS);
  }

  /** Gives up on a path after so many steps. Where f is mostly rounding, every step is halved. */
  PhaseWalk(ResolventPool pool, List<Complex> poles, int mostSteps) {
    this.mostSteps = mostSteps;
    this.pool = pool;
    this.poles =
        poles.stream()
            .filter(pole -> pole.im() >= 0 && pole.magnitude() > 0)
            .map(pole -> new Complex(pole.re(), Math.abs(pole.im())).log())
            .sorted(Comparator.comparingDouble(Complex::re))
            .toArray(Complex[]::new);
    poleLogRadii = Arrays.stream(this.poles).mapToDouble(Complex::re).toArray();
  }

  /** g at one point. */
  Complex slope(Complex u) {
    evaluate(Map.of(u, LONGEST_STEP));
    return node(u).g();
  }

  /** Empty if some step will not settle. The corners lie in the upper half of the s-plane. */
  Optional<PathIntegrals> along(List<Complex> corners, String stage, CountProgress progress) {
    List<PathStep> open = new ArrayList<>();
    for (int i = 1; i < corners.size(); i++) {
      open.add(new PathStep(corners.get(i - 1), corners.get(i)));
    }
    Complex change = Complex.ZERO;
    Complex moment = Complex.ZERO;
    int settled = 0;
    while (!open.isEmpty()) {
      List<PathStep> steps = new ArrayList<>();
      if (!open.stream().allMatch(step -> addClearOfPoles(step, steps))
          || settled + steps.size() > mostSteps) {
        return Optional.empty();
      }
      progress.update(stage, settled, settled + steps.size());
      evaluateEnds(steps);
      open = new ArrayList<>();
      for (PathStep step : steps) {
        PathNode start = node(step.from());
        PathNode end = node(step.to());
        Complex bend = step.h().times(end.g().minus(start.g()));
        Complex trapezium = step.h().times(start.g().plus(end.g())).times(0.5);
        Complex remainder = wrapped(end.f().minus(start.f()).minus(trapezium));
        if (!Double.isFinite(remainder.magnitude())) {
          return Optional.empty();
        }
        if (bend.magnitude() < 1 && remainder.magnitude() < 0.5) {
          Complex gain = trapezium.plus(remainder);
          change = change.plus(gain);
          moment =
              moment.plus(step.middle().times(gain)).plus(step.h().times(bend).times(1.0 / 12));
          settled++;
        } else {
          open.add(new PathStep(step.from(), step.middle()));
          open.add(new PathStep(step.middle(), step.to()));
        }
      }
    }
    progress.update(stage, settled, settled);
    return Optional.of(new PathIntegrals(change, moment));
  }

  /** The third rule needs no factorisation, so it is applied first. */
  private boolean addClearOfPoles(PathStep step, List<PathStep> steps) {
    double length = step.h().magnitude();
    if (!(length >= SHORTEST_STEP)) {
      return false;
    }
    if (length <= LONGEST_STEP && !hasPoleWithin(length, step.middle())) {
      return steps.add(step);
    }
    return addClearOfPoles(new PathStep(step.from(), step.middle()), steps)
        && addClearOfPoles(new PathStep(step.middle(), step.to()), steps);
  }

  private boolean hasPoleWithin(double distance, Complex u) {
    int found = Arrays.binarySearch(poleLogRadii, u.re() - 2 * distance);
    for (int i = found < 0 ? -found - 1 : found;
        i < poles.length && poleLogRadii[i] <= u.re() + distance;
        i++) {
      if (poles[i].minus(u).magnitude() <= distance) {
        return true;
      }
    }
    return false;
  }

  private void evaluateEnds(List<PathStep> steps) {
    Map<Complex, Double> shortest = new LinkedHashMap<>();
    for (PathStep step : steps) {
      shortest.merge(step.from(), step.h().magnitude(), Math::min);
      shortest.merge(step.to(), step.h().magnitude(), Math::min);
    }
    evaluate(shortest);
  }

  /** Each point comes with the length of the shortest step that it ends. */
  private void evaluate(Map<Complex, Double> points) {
    List<Map.Entry<Complex, Double>> wanted =
        points.entrySet().stream()
            .filter(
                point ->
                    !nodes.containsKey(point.getKey())
                        || node(point.getKey()).difference()
                            > COARSEST_DIFFERENCE_OF_STEP * point.getValue())
            .toList();
    List<PathNode> results =
        pool.map(
            wanted, (resolvent, point) -> evaluated(resolvent, point.getKey(), point.getValue()));
    for (int i = 0; i < results.size(); i++) {
      nodes.put(wanted.get(i).getKey(), results.get(i));
    }
  }

  private static PathNode evaluated(GridResolvent resolvent, Complex u, double step) {
    double difference = Math.min(WIDEST_DIFFERENCE, DIFFERENCE_OF_STEP * step);
    Complex f = resolvent.logDeterminant(u.exp());
    Complex beside = resolvent.logDeterminant(u.plus(new Complex(difference, 0)).exp());
    return new PathNode(f, wrapped(beside.minus(f)).times(1 / difference), difference);
  }

  private PathNode node(Complex u) {
    return Objects.requireNonNull(nodes.get(u));
  }

  private static Complex wrapped(Complex log) {
    return new Complex(log.re(), Math.IEEEremainder(log.im(), 2 * Math.PI));
  }
}
