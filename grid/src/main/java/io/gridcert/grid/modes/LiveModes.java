package io.gridcert.grid.modes;

import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.device.Device;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.judge.Estimate;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.dynamics.Reconstruction;
import io.gridcert.grid.modes.Outlook.Cause;
import io.gridcert.grid.modes.Outlook.Unknown;
import io.gridcert.grid.network.Listing;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The modes of a grid as it stands, from estimates: installed controllers are in while they say so,
 * and proposed ones are out. It has no clock, so the caller passes fresh estimates only.
 */
public final class LiveModes {
  private static final int MODES_SHOWN = 5;

  private final GridModel model;
  private final int mostStates;
  private final double worstFit;

  /** Throws an {@link InputException} that says why, if the grid has no whole model. */
  public LiveModes(GridFacts facts, List<Device> devices, int mostStates, double worstFit) {
    Completeness.require(facts);
    model = GridModel.of(facts, devices);
    this.mostStates = mostStates;
    this.worstFit = worstFit;
  }

  /** Why these estimates cannot be used, if so. This is quick. */
  public Optional<Unknown> objection(Map<String, Estimate> fresh) {
    List<String> silent =
        model.devices().stream().map(Device::id).filter(id -> !fresh.containsKey(id)).toList();
    if (!silent.isEmpty()) {
      return Optional.of(
          new Unknown(Cause.STALE_DATA, "No fresh estimate from " + Listing.of(silent) + "."));
    }
    List<Estimate> all = inOrder(fresh);
    return naming(all, e -> !isUsable(e), Cause.UNUSABLE_DATA, "No good estimate from ")
        .or(() -> naming(all, this::hidesController, Cause.UNUSABLE_DATA, "No controller state, or no terminal angle, from "))
        .or(() -> naming(all, e -> e.inService() && !e.steady(), Cause.NOT_STEADY, "Not at an equilibrium: "));
  }

  /** The work grows with the cube of the states. */
  public Outlook estimate(Map<String, Estimate> fresh) {
    Optional<Unknown> objection = objection(fresh);
    if (objection.isPresent()) {
      return objection.get();
    }
    Optional<Reconstruction> found = Reconstruction.of(model, inOrder(fresh));
    if (found.isEmpty()) {
      return new Unknown(
          Cause.POOR_FIT, "No power flow of the network file has the measured powers and voltages.");
    }
    Reconstruction point = found.get();
    int states = point.state().states();
    if (states == 0) {
      return new Unknown(Cause.NO_MODEL, "No source is in service.");
    }
    if (states > mostStates) {
      return new Unknown(
          Cause.TOO_MANY_STATES,
          "The grid has " + states + " states, and live modes stop at " + mostStates + ".");
    }
    return point.fit() <= worstFit ? modesAt(point) : poorFit(point);
  }

  private static Outlook modesAt(Reconstruction point) {
    try {
      Spectrum spectrum = Spectrum.of(point.state());
      var participation = new Participation(spectrum.matrix());
      List<Outlook.Entry> entries =
          spectrum.distinct().stream()
              .limit(MODES_SHOWN)
              .map(mode -> new Outlook.Entry(mode, participation.leading(mode)))
              .toList();
      return entries.isEmpty()
          ? new Unknown(Cause.NO_MODEL, "The grid has no mode but its common angle and speed.")
          : new Outlook.Known(entries, point.fit());
    } catch (InputException e) {
      return new Unknown(Cause.NOT_COMPUTED, "No modes: " + e.getMessage() + ".", point.fit());
    }
  }

  private Unknown poorFit(Reconstruction point) {
    String detail =
        String.format(
            Locale.ROOT,
            "The network file misses the measured reactive power by %.1f%% of the ratings (%.1f%% is"
                + " allowed), most at bus %d. Check that meter and the switching state.",
            100 * point.fit(),
            100 * worstFit,
            point.worstBus());
    return new Unknown(Cause.POOR_FIT, detail, Double.isFinite(point.fit()) ? point.fit() : null);
  }

  private List<Estimate> inOrder(Map<String, Estimate> fresh) {
    return model.devices().stream().map(device -> fresh.get(device.id())).toList();
  }

  /** Whether an estimate's values can be believed. */
  public static boolean isUsable(Estimate estimate) {
    return estimate.quality() == Estimate.Quality.GOOD
        && (!estimate.inService() || (estimate.point().isPhysical() && estimate.error().isValid()));
  }

  private boolean hidesController(Estimate estimate) {
    Device device = model.devices().get(model.indexOf(estimate.device()));
    Boolean on = estimate.controllerInService();
    return device.controllerInstalled()
        && estimate.inService()
        && (on == null
            || (on && estimate.side() == Estimate.Side.TERMINAL && estimate.angleDeg() == null));
  }

  private static Optional<Unknown> naming(
      List<Estimate> estimates, Predicate<Estimate> faulty, Cause cause, String opening) {
    List<String> ids = estimates.stream().filter(faulty).map(Estimate::device).toList();
    return ids.isEmpty()
        ? Optional.empty()
        : Optional.of(new Unknown(cause, opening + Listing.of(ids) + "."));
  }
}
