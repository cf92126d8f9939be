package io.gridcert.grid.modes;

import io.gridcert.core.api.Internal;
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
import java.util.stream.Stream;

/**
 * The modes of a grid as it stands, from estimates: installed controllers are in while they say so,
 * and proposed ones are out. It has no clock, so the caller passes fresh estimates only.
 */
public final class LiveModes {
  private static final int MODES_SHOWN = 5;
  private static final String LABEL =
      "A model-based estimate from the network file and the latest estimates; not a certificate.";

  private final GridModel model;
  private final String premises;
  private final int mostStates;
  private final double worstFit;

  /** Throws an {@link InputException} that says why, if the grid has no whole model. */
  public LiveModes(GridFacts facts, List<Device> devices, int mostStates, double worstFit) {
    Completeness.require(facts);
    model = GridModel.of(facts, devices);
    premises =
        String.join(
            " ",
            Stream.concat(Stream.of(LABEL), Completeness.guesses(facts, devices).stream())
                .toList());
    this.mostStates = mostStates;
    this.worstFit = worstFit;
  }

  @Internal
  public GridModel model() {
    return model;
  }

  /** Why these estimates cannot be used, if so. This is quick. */
  public Optional<Unknown> objection(Map<String, Estimate> fresh) {
    int states = states(fresh);
    if (states > mostStates) {
      return Optional.of(
          new Unknown(
              Cause.TOO_MANY_STATES,
              "The grid has " + states + " states, and live modes stop at " + mostStates + "."));
    }
    List<String> silent =
        model.devices().stream().map(Device::id).filter(id -> !fresh.containsKey(id)).toList();
    if (!silent.isEmpty()) {
      return Optional.of(
          new Unknown(Cause.STALE_DATA, "No fresh estimate from " + Listing.of(silent) + "."));
    }
    List<Estimate> all = inOrder(fresh);
    return naming(all, e -> !isUsable(e), Cause.UNUSABLE_DATA, "No good estimate from ")
        .or(
            () ->
                naming(
                    all,
                    this::hidesController,
                    Cause.UNUSABLE_DATA,
                    "No controller state, or no terminal angle, from "))
        .or(
            () ->
                naming(
                    all,
                    e -> e.inService() && !e.steady(),
                    Cause.NOT_STEADY,
                    "Not at an equilibrium: "));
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
          Cause.POOR_FIT,
          "No power flow of the network file has the measured powers and voltages.");
    }
    Reconstruction point = found.get();
    if (point.state().states() == 0) {
      return new Unknown(Cause.NO_MODEL, "No source is in service.");
    }

    return point.fit() <= worstFit ? modesAt(point) : poorFit(point);
  }

  private Outlook modesAt(Reconstruction point) {
    try {
      Spectrum spectrum = Spectrum.of(point.state());
      var participation = new Participation(spectrum.matrix());
      List<Outlook.Entry> entries =
          spectrum.distinct().stream()
              .limit(MODES_SHOWN)
              .map(mode -> new Outlook.Entry(mode, participation.leading(mode)))
              .toList();
      List<String> simplified = Completeness.simplified(point.state());
      String detail =
          simplified.isEmpty() ? premises : Completeness.indicative(simplified) + " " + premises;
      return entries.isEmpty()
          ? new Unknown(Cause.NO_MODEL, "The grid has no mode but its common angle and speed.")
          : new Outlook.Known(entries, detail, point.fit(), !simplified.isEmpty());
    } catch (InputException e) {
      return new Unknown(Cause.NOT_COMPUTED, "No modes: " + e.getMessage() + ".", point.fit());
    }
  }

  /** The words for a point whose fit is worse than is allowed. */
  @Internal
  public Unknown poorFit(Reconstruction point) {
    String detail =
        String.format(
            Locale.ROOT,
            "The network misses the measured reactive power by %.1f%% of the ratings (%.1f%% is"
                + " allowed), most at bus %d. Check that meter and the switching state.",
            100 * point.fit(),
            100 * worstFit,
            point.worstBus());
    return new Unknown(Cause.POOR_FIT, detail, Double.isFinite(point.fit()) ? point.fit() : null);
  }

  /** A silent device is counted if it has a dispatch. */
  private int states(Map<String, Estimate> fresh) {
    int states = 0;
    for (int i = 0; i < model.devices().size(); i++) {
      Device device = model.devices().get(i);
      Estimate estimate = fresh.get(device.id());
      states +=
          (estimate == null ? device.dispatch() != null : estimate.inService())
              ? model.states(i)
              : 0;
    }
    return states;
  }

  private List<Estimate> inOrder(Map<String, Estimate> fresh) {
    return model.devices().stream().map(device -> fresh.get(device.id())).toList();
  }

  @Internal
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
