package io.gridcert.grid.asbuilt;

import io.gridcert.core.api.Internal;
import io.gridcert.grid.asbuilt.DampingAdvice.DampingLever;
import io.gridcert.grid.asbuilt.DampingAdvice.UnitMove;
import io.gridcert.grid.count.ModeCount;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.modes.Mode;
import io.gridcert.grid.modes.Participation;
import io.gridcert.grid.network.UnitLimits;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a redispatch that restores the required damping. Slopes only propose one. Each proposal
 * is solved and counted, and the next starts from the slopes there.
 */
@Internal
public final class RedispatchSearch {
  private static final int MOST_TRIALS = 14;
  private static final int MOST_MODES = 12;
  private static final int MOST_LEVERS = 5;
  private static final int MOST_HALVINGS = 3;

  /**
   * A redispatch must clear the alarm's deadband, which is a tenth of the level and 0.001 at least.
   */
  private static final double MARGIN_OF_LEVEL = 0.1;

  private static final double LEAST_MARGIN = 0.001;

  /** The slopes aim this much higher, as they flatten on the way. */
  private static final double OVERSHOOT = 0.001;

  /** A lever that moves the damping by less over its whole travel is only rounding. */
  private static final double LEAST_EFFECT = 1e-5;

  private static final double TRAVEL_OF_V = 0.1;

  private final GridState grid;
  private final @Nullable GridOutage outage;
  private final AsBuiltSettings settings;
  private final RedispatchPlan plan;
  private final double goal;
  private int trials;

  /** A point that was solved and counted: without the outage, and with it. */
  private record TriedPoint(GridState intact, GridState judged, AsBuiltFinding finding) {}

  private RedispatchSearch(
      GridState grid,
      @Nullable GridOutage outage,
      AsBuiltSettings settings,
      Map<String, UnitLimits> limits) {
    this.grid = grid;
    this.outage = outage;
    double required = settings.requiredDamping();
    goal =
        Math.min(
            ModeCount.HIGHEST_LEVEL - OVERSHOOT,
            required + Math.max(LEAST_MARGIN, MARGIN_OF_LEVEL * required));
    this.settings =
        new AsBuiltSettings(
            required,
            Math.max(settings.listedBelow(), goal + OVERSHOOT),
            settings.threads(),
            settings.progress());
    plan = new RedispatchPlan(grid, limits);
  }

  /**
   * Empty if the finding has no weak mode. It takes up to 16 counts. For an outage the redispatch
   * is made beforehand, and must leave the intact grid no worse than it is, or than is required.
   *
   * @param finding of this grid and outage
   * @param limits by device id. A unit with none runs from 0 to its rating, with Q within its
   *     rating
   */
  public static Optional<DampingAdvice> advise(
      GridState grid,
      @Nullable GridOutage outage,
      AsBuiltFinding finding,
      Map<String, UnitLimits> limits,
      AsBuiltSettings settings) {
    var search = new RedispatchSearch(grid, outage, settings, limits);
    return finding.weakModes().isEmpty()
        ? Optional.empty()
        : search.judged(grid).map(judged -> search.from(new TriedPoint(grid, judged, finding)));
  }

  private DampingAdvice from(TriedPoint start) {
    Mode weakest = start.finding().modes().get(0).mode();
    List<ModeGradient> gradients = gradients(start);
    Optional<ModeGradient> own =
        gradients.stream().filter(one -> one.mode().equals(weakest)).findFirst();
    List<DampingLever> byPower =
        own.map(
                one ->
                    levers(
                        start.judged(),
                        one::perMw,
                        unit -> grid.model().devices().get(unit).ratingMva()))
            .orElse(List.of());
    List<DampingLever> byVoltage =
        own.map(one -> levers(start.judged(), one.gradient()::perVoltage, unit -> TRAVEL_OF_V))
            .orElse(List.of());
    boolean immovable = own.isPresent() && byPower.isEmpty() && byVoltage.isEmpty();
    TriedPoint best = immovable ? start : search(start, gradients);
    boolean restores = best.finding().weakModes().isEmpty();
    Optional<TriedPoint> found =
        Optional.of(best).filter(point -> restores && sparesIntactGrid(point));
    List<UnitMove> moves = found.map(point -> plan.moves(point.intact())).orElse(List.of());
    AsBuiltFinding after = found.map(TriedPoint::finding).orElse(null);
    String words =
        (start.finding().indicative() ? "Indicative only. " : "")
            + (after == null
                ? "No redispatch was found that restores "
                    + AsBuiltAnalysis.percent(settings.requiredDamping())
                    + " within the units' limits."
                    + (immovable
                        ? " No unit's P or V moves this mode, so look at the controls of "
                            + Participation.describe(start.finding().modes().get(0).participants())
                            + "."
                        : shortfall(start.finding(), best.finding()) + hint(byPower))
                : "Redispatch: "
                    + moves.stream().map(RedispatchSearch::words).collect(Collectors.joining(", "))
                    + ". "
                    + outcome(after));
    return new DampingAdvice(weakest, byPower, byVoltage, moves, after, words);
  }

  /** The best point that it reaches. */
  private TriedPoint search(TriedPoint start, List<ModeGradient> first) {
    TriedPoint point = start;
    while (trials < MOST_TRIALS && lack(point) > 0) {
      Optional<TriedPoint> next = stepFrom(point, trials == 0 ? first : gradients(point));
      if (next.isEmpty()) {
        break;
      }
      point = next.get();
    }
    return point;
  }

  /** Leaves the plan as it was if no step that helps is found. */
  private Optional<TriedPoint> stepFrom(TriedPoint point, List<ModeGradient> gradients) {
    double[] mw = plan.changeMw.clone();
    double[] v = plan.changeV.clone();
    boolean moved = new RedispatchStep(plan, point.judged(), gradients, goal + OVERSHOOT).take();
    for (int halvings = 0; moved && halvings <= MOST_HALVINGS && trials < MOST_TRIALS; halvings++) {
      trials++;
      Optional<TriedPoint> next =
          plan.solve()
              .flatMap(
                  intact ->
                      judged(intact)
                          .map(
                              judged ->
                                  new TriedPoint(
                                      intact,
                                      judged,
                                      AsBuiltAnalysis.finding(intact, outage, settings))))
              .filter(
                  tried ->
                      tried.finding().counted()
                          && (lack(tried) < lack(point)
                              || tried.finding().leastDamping() > point.finding().leastDamping()));
      if (next.isPresent()) {
        return next;
      }
      Arrays.setAll(plan.changeMw, i -> (plan.changeMw[i] + mw[i]) / 2);
      Arrays.setAll(plan.changeV, i -> (plan.changeV[i] + v[i]) / 2);
    }
    System.arraycopy(mw, 0, plan.changeMw, 0, mw.length);
    System.arraycopy(v, 0, plan.changeV, 0, v.length);
    return Optional.empty();
  }

  private boolean sparesIntactGrid(TriedPoint point) {
    if (outage == null) {
      return true;
    }
    AsBuiltFinding redispatched = AsBuiltAnalysis.finding(point.intact(), null, settings);
    return redispatched.counted()
        && (redispatched.weakModes().isEmpty()
            || redispatched.leastDamping()
                >= AsBuiltAnalysis.finding(grid, null, settings).leastDamping());
  }

  private Optional<GridState> judged(GridState intact) {
    return outage == null ? Optional.of(intact) : OutageFlow.of(intact, outage).solved();
  }

  private List<ModeGradient> gradients(TriedPoint point) {
    return ModeGradient.of(
        point.judged(),
        point.finding().modes().stream()
            .filter(one -> one.mode().isUnder(goal + OVERSHOOT))
            .limit(MOST_MODES)
            .toList());
  }

  /** A growing real mode's ratio stays at −1 as it slows, so its rate counts too. */
  private double lack(TriedPoint point) {
    return point.finding().modes().stream()
        .map(ShapedMode::mode)
        .mapToDouble(mode -> mode.imag() == 0 ? mode.real() : Math.max(0, goal - mode.damping()))
        .sum();
  }

  /** One unit stands for those of its bus that have the same slope, so that several plants show. */
  private List<DampingLever> levers(
      GridState judged, IntToDoubleFunction slope, IntToDoubleFunction travel) {
    Set<String> seen = new HashSet<>();
    return plan.units.stream()
        .filter(unit -> judged.runs(unit) && grid.model().states(unit) > 0)
        .filter(
            unit ->
                Math.abs(slope.applyAsDouble(unit)) * travel.applyAsDouble(unit) >= LEAST_EFFECT)
        .filter(
            unit ->
                seen.add(
                    String.format(
                        Locale.ROOT,
                        "%d %.2e",
                        grid.model().busOf(unit),
                        slope.applyAsDouble(unit))))
        .map(
            unit ->
                new DampingLever(grid.model().devices().get(unit).id(), slope.applyAsDouble(unit)))
        .sorted(Comparator.comparingDouble(lever -> -Math.abs(lever.slope())))
        .limit(MOST_LEVERS)
        .toList();
  }

  private static String shortfall(AsBuiltFinding start, AsBuiltFinding best) {
    if (best.weakModes().isEmpty()) {
      return " One that does would weaken the intact grid.";
    }
    return best.leastDamping() > start.leastDamping() + LEAST_MARGIN
        ? " The best that was tried reaches " + AsBuiltAnalysis.percent(best.leastDamping()) + "."
        : "";
  }

  private static String hint(List<DampingLever> byPower) {
    List<String> best =
        byPower.stream()
            .limit(3)
            .map(lever -> (lever.slope() > 0 ? "more from " : "less from ") + lever.device())
            .toList();
    return best.isEmpty() ? "" : " What helps most, for each MW: " + String.join(", ", best) + ".";
  }

  private static String outcome(AsBuiltFinding after) {
    return "Solved and counted, that point's least damping is "
        + (after.modes().isEmpty() ? "over " : "")
        + AsBuiltAnalysis.percent(after.leastDamping())
        + ". Branch ratings and costs are not considered.";
  }

  private static String words(UnitMove move) {
    String power = String.format(Locale.ROOT, " %+.1f MW", move.toMw() - move.fromMw());
    String voltage =
        String.format(
            Locale.ROOT, move.toMw() == move.fromMw() ? " to %.3f pu" : " at %.3f pu", move.toV());
    return move.device()
        + (move.toMw() == move.fromMw() ? "" : power)
        + (move.toV() == move.fromV() ? "" : voltage);
  }
}
