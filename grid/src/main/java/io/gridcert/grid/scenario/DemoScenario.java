package io.gridcert.grid.scenario;

import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.failure.ServiceException;
import io.gridcert.grid.dynamics.Equilibrium;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.dynamics.GridState;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * The 39-bus example as time passes, without end. Loads and the machines' dispatch drift, and one
 * inverter after another is asked for reactive power up to the edge of what its integral gain can
 * carry: well outside its region, though the grid stays stable.
 *
 * <p>Only loads and set-points are scripted. Each moment is an equilibrium solved for them, and
 * depends on the seed and the time alone. Immutable.
 */
public final class DemoScenario {
  private static final double COMMON_LOAD_DRIFT = 0.015;
  private static final double OWN_LOAD_DRIFT = 0.02;
  private static final double DISPATCH_DRIFT_OF_RATING = 0.02;

  /** Nothing moves at first, since an estimator needs this long to tell a ramp from a swing. */
  private static final double QUIET_S = 5;

  static final double EXCURSION_EVERY_S = 85;
  static final List<ReactiveExcursion> EXCURSIONS =
      List.of(
          new ReactiveExcursion("VSG2", -8, 29),
          new ReactiveExcursion("VSG4", -13, 39),
          new ReactiveExcursion("VSG3", -18, 49),
          new ReactiveExcursion("VSG1", -23, 59));

  private final GridState dispatch;
  private final SmoothDrift commonLoad;
  private final List<SmoothDrift> loads;
  private final List<SmoothDrift> orders;

  /** The model must be the 39-bus example's, with its controllers installed. */
  public DemoScenario(GridModel model, long seed) {
    dispatch = model.atDispatch(model.installedControllers());
    var random = new Random(seed);
    NetworkModel network = model.network();
    commonLoad = SmoothDrift.random(random);
    loads =
        Stream.generate(() -> SmoothDrift.random(random)).limit(network.buses().size()).toList();
    orders =
        Stream.generate(() -> SmoothDrift.random(random)).limit(model.devices().size()).toList();
  }

  /** The equilibrium this many seconds after the start. */
  public GridState at(double seconds) {
    return at(seconds, 0);
  }

  /** With the inverters' excursions held back by {@code pausedS}. */
  GridState at(double seconds, double pausedS) {
    double elapsed = Math.max(0, seconds - QUIET_S);
    double common = 1 + COMMON_LOAD_DRIFT * commonLoad.at(elapsed);
    GridState grid =
        dispatch.withLoadsTimes(
            loads.stream().mapToDouble(own -> common + OWN_LOAD_DRIFT * own.at(elapsed)).toArray());
    for (int i = 0; i < orders.size(); i++) {
      grid = redispatched(grid, i, orders.get(i).at(elapsed));
    }

    double turnS = Math.max(0, elapsed - pausedS);
    ReactiveExcursion current =
        EXCURSIONS.get((int) (turnS / EXCURSION_EVERY_S % EXCURSIONS.size()));
    return Equilibrium.near(current.apply(grid, turnS % EXCURSION_EVERY_S))
        .orElseThrow(
            () -> new ServiceException("the demo's grid has no equilibrium at " + seconds + " s"));
  }

  private GridState redispatched(GridState grid, int index, double drift) {
    Device device = grid.model().devices().get(index);
    if (!device.model().type().equals("generator")) {
      return grid;
    }
    PhasorPoint at = dispatch.deviceSide(index);
    double pMw = at.pMw() + DISPATCH_DRIFT_OF_RATING * device.ratingMva() * drift;
    return grid.withDispatch(index, new PhasorPoint(at.v(), at.angleDeg(), pMw, at.qMvar()));
  }
}
