package io.gridcert.stream.modes;

import io.gridcert.core.bundle.BundleJson;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.judge.Estimate;
import io.gridcert.grid.asbuilt.AsBuiltAnalysis;
import io.gridcert.grid.asbuilt.AsBuiltFinding;
import io.gridcert.grid.asbuilt.DampingAdvice;
import io.gridcert.grid.asbuilt.GridOutage;
import io.gridcert.grid.asbuilt.RedispatchSearch;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.dynamics.Reconstruction;
import io.gridcert.grid.modes.Outlook;
import io.gridcert.grid.network.UnitLimits;
import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.OutageStudy.OutageFinding;
import io.gridcert.stream.modes.CountRecord.OutageOrder;
import io.gridcert.stream.modes.LiveGrid.GridToCount;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Counts the outages of an order, and keeps its compiled grid for the next. For one thread at a
 * time.
 */
final class OutageCount {
  static final String NOT_IN_GRID = "not-in-grid";

  private byte[] compiledFrom = new byte[0];
  private @Nullable GridModel model;
  private Map<String, UnitLimits> limits = Map.of();
  private @Nullable OutageOrder solvedFor;
  private @Nullable GridState state;

  /** The estimates, in the order of the model's devices. */
  record PointToCount(List<Estimate> estimates) {}

  /** Empty if the grid has no such branch or device. */
  static Optional<GridOutage> parsed(String name, GridState state) {
    try {
      return Optional.of(GridOutage.parse(name, state));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  /** Any failure but an interrupt is a finding too. */
  OutageFinding of(String name, OutageOrder order, boolean withAdvice) {
    Instant time = Instant.ofEpochMilli(order.pointTimeMs());
    String cause = Obstacle.code(Outlook.Cause.NOT_COMPUTED);
    try {
      GridState intact = solved(order);
      cause = parsed(name, intact).isEmpty() ? NOT_IN_GRID : cause;
      GridOutage outage = GridOutage.parse(name, intact);
      AsBuiltFinding finding =
          AsBuiltAnalysis.finding(intact, outage, PointCount.listing(order.level(), 0, 1));
      Optional<DampingAdvice> advice =
          withAdvice
              ? RedispatchSearch.advise(
                  intact, outage, finding, limits, PointCount.advising(order.level()))
              : Optional.empty();
      return Findings.outage(
          name, finding, time, advice.map(one -> Findings.advice(one, time)).orElse(null));
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      return new OutageFinding(
          name,
          Modes.Finding.UNKNOWN,
          cause,
          "Not counted: " + BackgroundJob.words(e) + ".",
          time,
          null,
          null);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private GridState solved(OutageOrder order) {
    if (model == null || !Arrays.equals(compiledFrom, order.grid())) {
      GridToCount grid = BundleJson.decode(order.grid(), GridToCount.class);
      model = GridModel.of(grid.facts(), grid.devices());
      limits = grid.limits();
      compiledFrom = order.grid();
    }
    if (state == null || solvedFor != order) {
      state =
          Reconstruction.of(model, BundleJson.decode(order.point(), PointToCount.class).estimates())
              .orElseThrow()
              .state();
      solvedFor = order;
    }
    return state;
  }
}
