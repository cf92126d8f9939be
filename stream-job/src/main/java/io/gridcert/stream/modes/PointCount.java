package io.gridcert.stream.modes;

import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.device.Device;
import io.gridcert.core.judge.Estimate;
import io.gridcert.grid.asbuilt.AsBuiltAnalysis;
import io.gridcert.grid.asbuilt.AsBuiltFinding;
import io.gridcert.grid.asbuilt.AsBuiltSettings;
import io.gridcert.grid.asbuilt.OutageChoice;
import io.gridcert.grid.count.CountProgress;
import io.gridcert.grid.count.ModeCount;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.dynamics.Reconstruction;
import io.gridcert.grid.modes.Outlook.Cause;
import io.gridcert.stream.input.ModeSettings;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** From a point to its finding: the power flow, the test of its fit, and the count. It is slow. */
final class PointCount {
  /**
   * An open line or a poor meter gives less, and data in the wrong unit or of another grid more.
   */
  static final double GROSS_FIT = 0.25;

  /** Unnamed loads that would have to change more than this many times are a gross misfit too. */
  private static final double MOST_LOAD_CHANGE = 8;

  private static final double MOST_UNEXPLAINED_MOVE = 0.05;

  private static final int MODES_WANTED = 5;

  /** A larger grid has many modes a little over any level, and each costs time. */
  private static final int MOST_STATES_TO_WIDEN = 600;

  private static final double LISTED_ABOVE = 0.005;
  private static final int THREADS = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);

  private final ModeSettings settings;
  private final double level;

  /** What came of a point. */
  sealed interface CountOutcome {
    /** What the unnamed loads take, as a multiple of the network's own. NaN if it is not known. */
    double loads();
  }

  /** {@code outages} is null unless they were asked for. */
  record CountedPoint(
      GridState state,
      AsBuiltFinding finding,
      double fit,
      double loads,
      @Nullable List<String> outages)
      implements CountOutcome {}

  /**
   * A gross misfit says that the model or the data is wrong, and not just that the grid was
   * switched.
   */
  record UncountedPoint(Obstacle obstacle, boolean grossMisfit, double loads)
      implements CountOutcome {
    UncountedPoint(Obstacle obstacle, boolean grossMisfit) {
      this(obstacle, grossMisfit, Double.NaN);
    }
  }

  PointCount(ModeSettings settings, double level) {
    this.settings = settings;
    this.level = level;
  }

  /** The damping that clears an alarm of this level. */
  static double clearing(double level) {
    return level + Math.max(0.001, 0.1 * level);
  }

  /**
   * Advice must restore the damping that clears the alarm, and so aims above that. Whoever follows
   * it closes the balance a little otherwise, and would else end in the deadband.
   */
  static AsBuiltSettings advising(double level) {
    double required = Math.min(ModeCount.HIGHEST_LEVEL, clearing(level));
    return new AsBuiltSettings(required, required);
  }

  static AsBuiltSettings listing(double level, double listedBelow, int threads) {
    return new AsBuiltSettings(
        level,
        Math.min(ModeCount.HIGHEST_LEVEL, Math.max(listedBelow, clearing(level) + LISTED_ABOVE)),
        threads,
        CountProgress.NONE);
  }

  /** {@code before} is the last finding, from which a small grid learns how far to list. */
  CountOutcome of(LivePoint point, @Nullable AsBuiltFinding before, boolean withOutages) {
    if (level > ModeCount.HIGHEST_LEVEL) {
      return new UncountedPoint(
          Obstacle.of(
              Cause.NOT_COMPUTED,
              "The count stops at a damping of "
                  + ModeCount.HIGHEST_LEVEL
                  + "; give a lower level."),
          false);
    }
    GridModel model = point.grid().modes.model();
    Reconstruction rebuilt = Reconstruction.of(model, point.inOrder()).orElse(null);
    if (rebuilt == null) {
      return misfit(
          point, "No power flow of the network has the measured powers and voltages.", null);
    }
    if (rebuilt.state().states() == 0) {
      return new UncountedPoint(
          Obstacle.of(
              AsBuiltFinding.UnknownCause.NO_SOURCE, "No source with dynamics is in service."),
          false);
    }
    double fit = rebuilt.fit() * dilution(point);
    double loads = loadFactor(rebuilt.state());
    if (!(loads >= 1 / MOST_LOAD_CHANGE && loads <= MOST_LOAD_CHANGE)) {
      return misfit(
          point,
          String.format(
              Locale.ROOT, "The measured powers would need %.2g times the network's load.", loads),
          Double.isFinite(fit) ? fit : null);
    }
    if (!(fit <= settings.worstFit())) {
      var poor =
          Obstacle.of(
              point
                  .grid()
                  .modes
                  .poorFit(new Reconstruction(rebuilt.state(), fit, rebuilt.worstBus())));
      return new UncountedPoint(poor, !(fit < GROSS_FIT), loads);
    }
    double unbalanced = unexplainedMove(point);
    if (unbalanced > MOST_UNEXPLAINED_MOVE) {
      String detail =
          String.format(
              Locale.ROOT,
              "Since the snapshot, the measured devices have moved by %.0f%% of the generation, and no meter shows what took that up.",
              100 * unbalanced);
      return new UncountedPoint(new Obstacle(Obstacle.code(Cause.POOR_FIT), detail, fit), false);
    }
    AsBuiltFinding finding = finding(rebuilt.state(), before);
    return new CountedPoint(
        rebuilt.state(),
        finding,
        fit,
        loads,
        withOutages ? outages(rebuilt.state(), finding) : null);
  }

  private static UncountedPoint misfit(LivePoint point, String detail, @Nullable Double fit) {
    return new UncountedPoint(
        new Obstacle(Obstacle.code(Cause.POOR_FIT), detail, fit), !point.isStill());
  }

  /** The fit is over all ratings, and only the measured devices test it. */
  private static double dilution(LivePoint point) {
    double all = 0;
    double measured = 0;
    GridModel model = point.grid().modes.model();
    for (int i = 0; i < model.devices().size(); i++) {
      Device device = model.devices().get(i);
      if (model.isSource(i)
          && Objects.requireNonNull(point.estimates().get(device.id())).inService()) {
        all = Math.hypot(all, device.ratingMva());
        measured =
            Math.hypot(measured, point.measured().contains(device.id()) ? device.ratingMva() : 0);
      }
    }
    return measured > 0 ? all / measured : 1;
  }

  /**
   * The net change in power since the snapshot, over its generation. The loads are taken to have
   * made it, which is only a guess while a device that runs is not measured.
   */
  private static double unexplainedMove(LivePoint point) {
    LiveGrid.SnapshotInUse snapshot = point.grid().snapshot;
    if (snapshot == null
        || point.estimates().values().stream()
            .allMatch(one -> !one.inService() || point.measured().contains(one.device()))) {
      return 0;
    }
    Collection<Estimate> solved = snapshot.placed().estimates().values();
    double movedMw = powersMw(point.estimates().values()).sum() - powersMw(solved).sum();
    return Math.abs(movedMw) / powersMw(solved).filter(mw -> mw > 0).sum();
  }

  private static DoubleStream powersMw(Collection<Estimate> estimates) {
    return estimates.stream().filter(Estimate::inService).mapToDouble(one -> one.point().pMw());
  }

  /** It is 1 where the unnamed loads are too small a part of the grid to tell anything. */
  private static double loadFactor(GridState state) {
    GridModel model = state.model();
    double before = model.network().buses().stream().mapToDouble(NetworkModel.Bus::loadMw).sum();
    double dispatched =
        model.devices().stream()
            .map(Device::dispatch)
            .filter(Objects::nonNull)
            .mapToDouble(at -> Math.max(0, at.pMw()))
            .sum();
    return before > dispatched / 2
        ? state.network().buses().stream().mapToDouble(NetworkModel.Bus::loadMw).sum() / before
        : 1;
  }

  /** A small grid lists its least damped modes, however well damped those are. */
  private AsBuiltFinding finding(GridState state, @Nullable AsBuiltFinding before) {
    AsBuiltSettings narrow = listing(level, 0, THREADS);
    if (state.states() > MOST_STATES_TO_WIDEN) {
      return AsBuiltAnalysis.finding(state, null, narrow);
    }
    AsBuiltFinding best = null;
    for (double below = before == null ? 0.1 : enough(before); ; below = 1.5 * below + 0.05) {
      AsBuiltFinding finding = AsBuiltAnalysis.finding(state, null, listing(level, below, THREADS));
      if (!finding.counted()) {
        return best != null ? best : AsBuiltAnalysis.finding(state, null, narrow);
      }
      if (finding.modes().size() >= MODES_WANTED
          || finding.listedBelow() >= ModeCount.HIGHEST_LEVEL) {
        return finding;
      }
      best = finding;
    }
  }

  private static double enough(AsBuiltFinding before) {
    return before.modes().size() < MODES_WANTED
        ? before.listedBelow()
        : Math.max(0, before.modes().get(MODES_WANTED - 1).mode().damping() + 2 * LISTED_ABOVE);
  }

  /** The given ones, and then the chosen ones that are not among them. */
  private List<String> outages(GridState state, AsBuiltFinding finding) {
    Set<String> names = new LinkedHashSet<>(settings.outages());
    if (settings.chosenOutages() == 0 || !finding.counted()) {
      return List.copyOf(names);
    }
    Set<List<?>> given = new HashSet<>();
    for (String name : names) {
      OutageCount.parsed(name, state)
          .ifPresent(one -> given.add(List.of(one.branches(), one.devices())));
    }
    OutageChoice.of(state, finding, settings.chosenOutages() + names.size()).stream()
        .filter(one -> !given.contains(List.of(one.branches(), one.devices())))
        .limit(settings.chosenOutages())
        .forEach(one -> names.add(one.name()));
    return List.copyOf(names);
  }
}
