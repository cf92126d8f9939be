package io.gridcert.grid.file;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.grid.flow.Solution;
import io.gridcert.grid.network.UnitLimits;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A grid file, checked and solved. */
public final class Grid {
  private final List<Device> devices;
  private final Map<String, PhasorPoint> terminals;
  private final @Nullable Solution flow;
  private final List<String> warnings;
  private final Map<String, UnitLimits> limits;
  private final Supplier<GridFacts> untested;
  private final UnaryOperator<GridFacts> tests;
  private @Nullable GridFacts facts;

  Grid(
      List<Device> devices,
      Map<String, PhasorPoint> terminals,
      @Nullable Solution flow,
      List<String> warnings,
      Map<String, UnitLimits> limits,
      Supplier<GridFacts> untested,
      UnaryOperator<GridFacts> tests) {
    this.devices = List.copyOf(devices);
    this.terminals = Map.copyOf(terminals);
    this.flow = flow;
    this.warnings =
        Stream.concat(warnings.stream(), RatingCheck.warning(devices).stream()).toList();
    this.limits = Map.copyOf(limits);
    this.untested = untested;
    this.tests = tests;
  }

  /** In the file's order. What the file leaves out of a dispatch comes from the power flow. */
  public List<Device> devices() {
    return devices;
  }

  /** The solved network and its conditions, which are tested on the first call. */
  public synchronized GridFacts facts() {
    if (facts == null) {
      facts = tests.apply(untested.get());
    }
    return facts;
  }

  /**
   * The terminal of each running device in the power flow, by id. These balance the network
   * exactly, which a dispatch pinned in the file need not.
   */
  public Map<String, PhasorPoint> terminals() {
    return terminals;
  }

  /**
   * The solved network and what its models cover, without the conditions of a certificate, which
   * take long on a large grid. It is for eigenvalues and simulation, and must never go into a
   * bundle.
   */
  @Internal
  public GridFacts factsForDynamics() {
    return untested.get();
  }

  /** By device id, the limits of its unit in the network file. */
  @Internal
  public Map<String, UnitLimits> limits() {
    return limits;
  }

  /** Empty if the file names no network. */
  public Optional<Solution> flow() {
    return Optional.ofNullable(flow);
  }

  /** What the user should know of the file, a sentence each. */
  public List<String> warnings() {
    return warnings;
  }
}
