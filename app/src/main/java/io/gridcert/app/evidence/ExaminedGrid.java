package io.gridcert.app.evidence;

import io.gridcert.app.certify.ProgressBar;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.BundleFile;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.Proof;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.DynamicModel;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.core.text.Printable;
import io.gridcert.grid.conditions.StaticPowerAssumptions;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.file.GridFile;
import io.gridcert.grid.modes.Completeness;
import io.gridcert.grid.network.Listing;
import io.gridcert.grid.network.UnitLimits;
import io.gridcert.offline.certify.Certifier;
import io.gridcert.offline.certify.Settings;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A grid under examination. Whatever limits the findings is printed, and kept for the page. */
final class ExaminedGrid {
  private static final double DISPLACED_OF_RATING = 0.01;
  private static final String MODEL =
      "The network is algebraic, a control that rests at a limit is stuck there, and controllers have no lag.";

  private final Path path;
  private final PrintWriter err;
  private final Grid grid;
  private final GridFacts facts;
  private final GridModel model;
  private final List<Certificate> earlier;
  private final List<String> notes = new ArrayList<>(List.of(MODEL));
  private Map<String, PassivityIndex> inService = Map.of();

  ExaminedGrid(Path path, @Nullable Path bundle, int mostStates, PrintWriter err) {
    this.path = path;
    this.err = err;
    grid = GridFile.read(path);
    // Building every model takes seconds on a large grid.
    if (mostStates < Integer.MAX_VALUE) {
      requireStates(mostStates);
    }
    facts = placed(grid::factsForDynamics);
    earlier = bundle == null ? List.of() : BundleFile.read(bundle).certificates();
    model =
        placed(
            () -> {
              Completeness.require(facts);
              return GridModel.of(facts, grid.devices());
            });
    grid.warnings().forEach(this::note);
    StaticPowerAssumptions.of(facts).forEach(this::note);
    Completeness.guesses(facts, grid.devices()).forEach(this::note);
    noteLimits();
    if (IntStream.range(0, model.devices().size())
        .noneMatch(i -> model.isSource(i) && model.devices().get(i).dispatch() != null)) {
      throw new InputException(path + ": no generator or inverter is running; add one");
    }
  }

  String name() {
    return facts.name();
  }

  double frequencyHz() {
    return facts.frequencyHz();
  }

  GridFacts facts() {
    return facts;
  }

  Map<String, UnitLimits> limits() {
    return grid.limits();
  }

  /** The notes that are of this grid, and not of every one. */
  List<String> ownNotes() {
    return notes.subList(1, notes.size());
  }

  List<String> notes() {
    return notes;
  }

  /** The dispatched devices whose models are simplified. */
  List<String> simplified() {
    return model.devices().stream()
        .filter(device -> device.dispatch() != null && !device.simplified().isEmpty())
        .map(Device::id)
        .toList();
  }

  /** The equilibrium at the dispatch point. */
  GridState atDispatch(ControllersInService which) {
    if (which == ControllersInService.ALL && grid.facts().bookings() != null) {
      Bundle bundle = certify(Settings.DEFAULT, Runtime.getRuntime().availableProcessors());
      Map<String, PassivityIndex> all = new HashMap<>(model.installedControllers());
      for (Certificate certificate : bundle.certificates()) {
        Optional.ofNullable(certificate.device().index())
            .or(certificate::index)
            .ifPresent(index -> all.put(certificate.device().id(), index));
      }
      return atDispatch(GridModel.of(bundle), all);
    }
    Map<String, PassivityIndex> indices =
        switch (which) {
          case NONE -> Map.of();
          case INSTALLED -> model.installedControllers();
          case ALL -> allIndices();
        };
    return atDispatch(model, indices);
  }

  private GridState atDispatch(GridModel booked, Map<String, PassivityIndex> indices) {
    GridState state = placed(() -> booked.atDispatch(indices));
    inService = indices;
    List<String> displaced =
        IntStream.range(0, model.devices().size())
            .filter(i -> isDisplaced(state, i))
            .mapToObj(i -> model.devices().get(i).id())
            .toList();
    if (!displaced.isEmpty()) {
      note(
          "The dispatch of some installed controller is not the power flow's, so the grid rests"
              + " elsewhere, at "
              + Listing.of(displaced)
              + ". Check angleDeg against 'gridcert flow'.");
    }
    return state;
  }

  /**
   * The last result of {@link #atDispatch} with other unnamed loads. A DC line's terminal keeps its
   * own shares.
   */
  GridState underLoads(GridState state, ZipLoad shares) {
    return new GridModel(
            model.network(),
            model.baseMva(),
            state.model().devices(),
            bus -> Objects.requireNonNullElse(bus.dynamicShares(), shares))
        .atDispatch(inService);
  }

  Bundle certify(Settings settings, int threads) {
    var certifier = new Certifier(settings, threads);
    return certifier.bundle(grid.facts(), certify(certifier, grid.devices()));
  }

  private Map<String, PassivityIndex> allIndices() {
    Map<String, PassivityIndex> indices = new HashMap<>();
    List<Device> unpinned = new ArrayList<>();
    for (int i = 0; i < model.devices().size(); i++) {
      Device device = model.devices().get(i);
      if (model.isSource(i) && device.index() != null) {
        indices.put(device.id(), device.index());
      } else if (model.isSource(i) && device.dispatch() != null) {
        unpinned.add(device);
      }
    }
    for (Certificate certificate : certify(new Certifier(), unpinned)) {
      certificate.index().ifPresent(index -> indices.put(certificate.device().id(), index));
    }
    return indices;
  }

  private List<Certificate> certify(Certifier certifier, List<Device> devices) {
    List<Certificate> certificates = certifier.certify(devices, earlier, new ProgressBar(err));
    List<String> refused =
        certificates.stream()
            .filter(certificate -> certificate.proof() instanceof Proof.Refused)
            .map(certificate -> certificate.device().id())
            .toList();
    if (!refused.isEmpty()) {
      note("No certificate, and so no proposed controller, for " + Listing.of(refused) + ".");
    }
    return certificates;
  }

  private boolean isDisplaced(GridState state, int index) {
    Device device = model.devices().get(index);
    PhasorPoint flow = grid.terminals().get(device.id());
    return flow != null
        && state.terminal(index).distanceMva(flow) > DISPLACED_OF_RATING * device.ratingMva();
  }

  private void requireStates(int mostStates) {
    int states = 0;
    for (Device device : grid.devices()) {
      if (device.dispatch() != null
          && device.modelOn(device.baseMva()) instanceof DynamicModel dynamic) {
        states += dynamic.states();
      }
    }
    if (states > mostStates) {
      throw new InputException(
          ("%s: the grid has %d states, and the limit is %d, since the time for all eigenvalues"
                  + " grows with the cube of that number. Use 'gridcert analyze --below 0.05', which"
                  + " finds the weakly damped modes at any size, or raise --max-states")
              .formatted(path, states, mostStates));
    }
  }

  private void noteLimits() {
    List<String> limited = new ArrayList<>();
    for (int i = 0; i < model.devices().size(); i++) {
      Device device = model.devices().get(i);
      PhasorPoint at = device.dispatch();
      List<String> limits = at == null ? List.of() : model.limitsReached(i, at);
      if (!limits.isEmpty()) {
        limited.add(device.id() + " (" + String.join(", ", limits) + ")");
      }
    }
    if (!limited.isEmpty()) {
      note(
          "These are dispatched at or past a limit, and that control is taken as stuck there: "
              + Listing.of(limited)
              + ".");
    }
  }

  void note(String sentence) {
    if (!notes.contains(sentence)) {
      notes.add(sentence);
      err.println("note: " + Printable.of(sentence));
    }
  }

  private <T> T placed(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw e.at(path.toString());
    }
  }
}
