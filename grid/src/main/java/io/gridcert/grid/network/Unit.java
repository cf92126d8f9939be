package io.gridcert.grid.network;

import io.gridcert.core.api.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A generating unit as the network file gives it.
 *
 * @param id tells the units of a bus apart: a RAW file's ID, or 1, 2, ... in a MATPOWER file
 * @param regulation null for a fixed injection, which keeps its P and Q on any bus
 */
public record Unit(
    int bus,
    String id,
    boolean running,
    double pMw,
    double qMvar,
    @Nullable Regulation regulation,
    Nameplate nameplate) {

  /**
   * The voltage that a unit holds, and the reactive power it has for that.
   *
   * @param v at its own bus; for a unit that regulates another, what it holds if it cannot do that
   * @param regulated null for its own bus, with a full share
   */
  public record Regulation(
      double v, double qMinMvar, double qMaxMvar, @Nullable RegulatedBus regulated) {
    public Regulation(double v, double qMinMvar, double qMaxMvar) {
      this(v, qMinMvar, qMaxMvar, null);
    }
  }

  /**
   * The bus whose voltage a plant holds.
   *
   * @param percent the plant's weight among those that hold it, as RMPCT
   */
  @Internal
  public record RegulatedBus(int number, double v, double percent) {}

  /**
   * The machine's base and size.
   *
   * @param sourceR with sourceX, the impedance behind which its voltage lies, on its own base; 0
   *     where the file has none
   * @param hasStepUp whether its record holds a transformer that is no branch of the network
   * @param pMinMw with pMaxMw, the range of its output; infinite where the file has none
   */
  public record Nameplate(
      double baseMva,
      double sourceR,
      double sourceX,
      boolean hasStepUp,
      double pMinMw,
      double pMaxMw) {
    public Nameplate(double baseMva, double sourceR, double sourceX, boolean hasStepUp) {
      this(
          baseMva, sourceR, sourceX, hasStepUp, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
  }

  /** A fixed injection has no reactive power to spare. */
  @Internal
  public UnitLimits limits() {
    return new UnitLimits(
        nameplate.pMinMw,
        nameplate.pMaxMw,
        regulation == null ? qMvar : regulation.qMinMvar,
        regulation == null ? qMvar : regulation.qMaxMvar);
  }

  /** For example, {@code unit 2 at bus 23}. */
  public String label() {
    return "unit " + id + " at bus " + bus;
  }

  /** The same unit, running at this output. */
  public Unit runningAt(double newPMw, double newQMvar) {
    return new Unit(bus, id, true, newPMw, newQMvar, regulation, nameplate);
  }

  /** The same unit with another set-point, at its own bus, if it regulates. */
  public Unit holding(double v) {
    return regulation == null
        ? this
        : new Unit(
            bus,
            id,
            running,
            pMw,
            qMvar,
            new Regulation(v, regulation.qMinMvar, regulation.qMaxMvar),
            nameplate);
  }
}
