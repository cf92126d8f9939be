package io.gridcert.app.evidence;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.Decimals;
import io.gridcert.core.text.Durations;
import io.gridcert.core.text.Printable;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.simulation.Event;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The events of a simulation, as a picocli mixin. Each option may be repeated. */
final class EventOptions {
  @Option(
      names = "--load-step",
      paramLabel = "[BUS:]PERCENT@TIME",
      description = "All loads, or those of one bus, change: 5@5s, or 16:-20@2s.")
  List<String> loadSteps = new ArrayList<>();

  @Option(
      names = "--set-point",
      paramLabel = "DEVICE:NAME:CHANGE@TIME",
      description =
          "A set-point moves: SG2:P0:+50@5s. P0 is in MW, Q0 in Mvar, angle0 in degrees, V0 and Ef0 in pu.")
  List<String> setPoints = new ArrayList<>();

  @Option(names = "--trip", paramLabel = "DEVICE@TIME", description = "A device leaves the grid.")
  List<String> trips = new ArrayList<>();

  @Option(
      names = "--trip-controller",
      paramLabel = "DEVICE@TIME",
      description = "A device's controller is bypassed.")
  List<String> controllerTrips = new ArrayList<>();

  @Option(
      names = "--trip-branch",
      paramLabel = "FROM-TO[/N]@TIME",
      description = "A branch opens: 16-17@5s, or 7-8/2@5s for the second of several.")
  List<String> branchTrips = new ArrayList<>();

  /** In order of time. With no option, the paper's step of 5% at 5 s. */
  List<Event> on(GridState start) {
    List<Event> events = new ArrayList<>();
    events.addAll(
        read(
            "--load-step",
            loadSteps,
            "(?:(\\d{1,9}):)?([^:%]+)%?",
            "5@5s",
            (m, at) ->
                Event.loadStep(
                    start,
                    at,
                    number(m.group(2)),
                    m.group(1) == null ? null : Integer.valueOf(m.group(1)))));
    events.addAll(
        read(
            "--set-point",
            setPoints,
            "(.+):([^:]+):([^:]+)",
            "SG2:P0:+50@5s",
            (m, at) -> Event.setPoint(start, at, m.group(1), m.group(2), number(m.group(3)))));
    events.addAll(
        read(
            "--trip", trips, "(.+)", "SG2@5s", (m, at) -> Event.deviceTrip(start, at, m.group(1))));
    events.addAll(
        read(
            "--trip-controller",
            controllerTrips,
            "(.+)",
            "SG2@5s",
            (m, at) -> Event.controllerTrip(start, at, m.group(1))));
    events.addAll(
        read(
            "--trip-branch",
            branchTrips,
            "(\\d{1,9})-(\\d{1,9})(?:/(\\d{1,9}))?",
            "16-17@5s",
            (m, at) ->
                Event.branchTrip(
                    start, at, whole(m, 1), whole(m, 2), m.group(3) == null ? 1 : whole(m, 3))));
    events.sort(Comparator.comparingDouble(Event::timeS));
    return events.isEmpty() ? List.of(Event.loadStep(start, 5, 5, null)) : events;
  }

  private static List<Event> read(
      String option,
      List<String> values,
      String form,
      String example,
      BiFunction<Matcher, Double, Event> make) {
    Pattern pattern = Pattern.compile(form + "@([^@]+)", Pattern.DOTALL);
    List<Event> events = new ArrayList<>();
    for (String value : values) {
      Matcher matcher = pattern.matcher(value);
      try {
        if (!matcher.matches()) {
          throw new InputException("write it like " + example);
        }
        double timeS = Durations.parse(matcher.group(matcher.groupCount())).toMillis() / 1e3;
        events.add(make.apply(matcher, timeS));
      } catch (InputException e) {
        throw e.at(option + " " + Printable.quoted(value));
      }
    }
    return events;
  }

  private static int whole(Matcher matcher, int group) {
    return Integer.parseInt(matcher.group(group));
  }

  private static double number(String text) {
    return Decimals.parse(text).stream()
        .filter(Double::isFinite)
        .findFirst()
        .orElseThrow(() -> new InputException(Printable.quoted(text) + " is not a finite number"));
  }
}
