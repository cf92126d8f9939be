package io.gridcert.grid.simulation;

import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.Suggestions;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.dynamics.GridState;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Something that happens to the grid in an instant. The factories check it against the grid at the
 * start, so that a mistake is refused before the run.
 */
public record Event(double timeS, String description, UnaryOperator<GridState> change) {
  /** Loads grow by this percentage, in P and Q: at one bus, or at all if it is null. */
  public static Event loadStep(
      GridState start, double timeS, double percent, @Nullable Integer bus) {
    if (!(percent >= -100 && Double.isFinite(percent))) {
      throw new InputException("a load cannot change by " + percent + "%; give -100 or more");
    }
    var buses = start.network().buses();
    double[] factors = new double[buses.size()];
    Arrays.setAll(
        factors, i -> bus == null || buses.get(i).number() == bus ? 1 + percent / 100 : 1);
    if (bus != null) {
      requireLoad(start.model(), bus);
    }
    String where = bus == null ? "all loads change" : "the load at bus " + bus + " changes";
    return new Event(
        timeS, where + " by " + signed(percent) + "%", grid -> grid.withLoadsTimes(factors));
  }

  /** A set-point moves: P0 in MW, Q0 in Mvar, angle0 in degrees, and others in per unit. */
  public static Event setPoint(
      GridState start, double timeS, String id, String name, double change) {
    SetPointUnit unit = setPointUnit(start, id, name);
    int device = start.model().indexOf(id);
    return new Event(
        timeS,
        name + " of " + id + " moves by " + signed(change) + " " + unit.name(),
        grid -> grid.withSetPointMoved(device, name, change * unit.perUnit()));
  }

  public static Event deviceTrip(GridState start, double timeS, String id) {
    int device = running(start, id);
    return new Event(timeS, id + " trips", grid -> grid.withoutDevice(device));
  }

  public static Event controllerTrip(GridState start, double timeS, String id) {
    int device = running(start, id);
    if (!start.hasController(device)) {
      throw new InputException(id + " has no controller in service; see --controllers");
    }
    return new Event(
        timeS, "the controller of " + id + " trips", grid -> grid.withoutController(device));
  }

  /** {@code circuit} counts the branches between the two buses from 1, in the file's order. */
  public static Event branchTrip(GridState start, double timeS, int from, int to, int circuit) {
    List<Branch> parallel =
        start.network().branches().stream()
            .filter(b -> (b.from() == from && b.to() == to) || (b.from() == to && b.to() == from))
            .toList();
    if (circuit < 1 || circuit > parallel.size()) {
      throw new InputException(
          "buses %d and %d have %d branches in service between them, so there is no branch %d"
              .formatted(from, to, parallel.size(), circuit));
    }
    Branch branch = parallel.get(circuit - 1);
    String name = from + "-" + to + (parallel.size() > 1 ? "/" + circuit : "");
    return new Event(timeS, "branch " + name + " trips", grid -> grid.withoutBranch(branch));
  }

  /** For example, {@code At 5 s all loads change by +5%.} */
  public String sentence() {
    return "At " + plain(timeS) + " s " + description + ".";
  }

  record SetPointUnit(String name, double perUnit) {}

  static SetPointUnit setPointUnit(GridState start, String id, String name) {
    GridModel model = start.model();
    int device = running(start, id);
    if (!model.setPointNames(device).contains(name)) {
      throw new InputException(Suggestions.unknown("set-point", name, model.setPointNames(device)));
    }
    return switch (name) {
      case "P0" -> new SetPointUnit("MW", 1 / model.baseMva());
      case "Q0" -> new SetPointUnit("Mvar", 1 / model.baseMva());
      case "angle0" -> new SetPointUnit("degrees", Math.toRadians(1));
      default -> new SetPointUnit("pu", 1);
    };
  }

  static void requireLoad(GridModel model, int bus) {
    if (!hasLoad(model, bus)) {
      throw new InputException("there is no load at bus " + bus + "; name another bus");
    }
  }

  private static boolean hasLoad(GridModel model, int number) {
    return model.network().buses().stream()
            .anyMatch(bus -> bus.number() == number && (bus.loadMw() != 0 || bus.loadMvar() != 0))
        || IntStream.range(0, model.devices().size())
            .anyMatch(
                i ->
                    !model.isSource(i)
                        && Integer.valueOf(number).equals(model.devices().get(i).bus()));
  }

  private static int running(GridState start, String id) {
    int device = start.model().indexOf(id);
    if (!start.runs(device)) {
      throw new InputException(id + " is not running; name another device");
    }
    return device;
  }

  private static String signed(double value) {
    return (value > 0 ? "+" : "") + plain(value);
  }

  static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
