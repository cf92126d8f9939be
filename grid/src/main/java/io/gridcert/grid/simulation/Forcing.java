package io.gridcert.grid.simulation;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;
import io.gridcert.grid.dynamics.GridState;

/** A sinusoid on a set-point or a load. */
@Internal
public final class Forcing implements Disturbance {
  private interface Move {
    GridState apply(GridState grid, double from, double to);
  }

  /**
   * When and how it swings.
   *
   * @param amplitude from zero to peak
   * @param untilS infinite if it goes on
   */
  @Internal
  public record ForcedWave(double amplitude, double hz, double fromS, double untilS) {
    public ForcedWave {
      if (!(hz > 0) || !(untilS > fromS)) {
        throw new InputException("give a frequency above 0, and an end after the start");
      }
    }

    public double at(double timeS) {
      return timeS < fromS || timeS >= untilS
          ? 0
          : amplitude * Math.sin(2 * Math.PI * hz * (timeS - fromS));
    }
  }

  private final ForcedWave wave;
  private final String what;
  private final Move move;
  private double value;

  private Forcing(ForcedWave wave, String what, Move move) {
    this.wave = wave;
    this.what = what;
    this.move = move;
  }

  /** The amplitude is in the units of {@link Event#setPoint}. */
  public static Forcing ofSetPoint(GridState start, String id, String name, ForcedWave wave) {
    Event.SetPointUnit unit = Event.setPointUnit(start, id, name);
    int device = start.model().indexOf(id);
    return new Forcing(
        wave,
        name + " of " + id + " swings by ±" + Event.plain(wave.amplitude()) + " " + unit.name(),
        (grid, from, to) -> grid.withSetPointMoved(device, name, (to - from) * unit.perUnit()));
  }

  /** The amplitude is a percentage of the load at the bus. */
  public static Forcing ofLoad(GridState start, int bus, ForcedWave wave) {
    Event.requireLoad(start.model(), bus);
    if (!(Math.abs(wave.amplitude()) < 100)) {
      throw new InputException("a load must swing by less than 100%");
    }
    var buses = start.network().buses();
    return new Forcing(
        wave,
        "the load at bus " + bus + " swings by ±" + Event.plain(wave.amplitude()) + "%",
        (grid, from, to) ->
            grid.withLoadsTimes(
                buses.stream()
                    .mapToDouble(each -> each.number() == bus ? (100 + to) / (100 + from) : 1)
                    .toArray()));
  }

  @Override
  public GridState at(double timeS, GridState grid) {
    double before = value;
    value = wave.at(timeS);
    return value == before ? grid : move.apply(grid, before, value);
  }

  @Override
  public String sentence() {
    String until = Double.isFinite(wave.untilS()) ? " to " + Event.plain(wave.untilS()) + " s" : "";
    return "From %s s%s %s at %s Hz."
        .formatted(Event.plain(wave.fromS()), until, what, Event.plain(wave.hz()));
  }
}
