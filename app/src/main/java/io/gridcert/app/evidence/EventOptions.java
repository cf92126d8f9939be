package io.gridcert.app.evidence;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.Decimals;
import io.gridcert.core.text.Durations;
import io.gridcert.core.text.Printable;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.simulation.Disturbance;
import io.gridcert.grid.simulation.Event;
import io.gridcert.grid.simulation.Forcing;
import io.gridcert.grid.simulation.LoadNoise;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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

  @Option(
      names = "--force",
      paramLabel = "DEVICE:NAME:AMPLITUDE:HZ@TIME[..TIME]",
      description =
          "A set-point swings, in the units of --set-point: SG2:P0:20:0.8@30s, or G1:V0:0.01:1.1@30s..2min.")
  List<String> forcedSetPoints = new ArrayList<>();

  @Option(
      names = "--force-load",
      paramLabel = "BUS:PERCENT:HZ@TIME[..TIME]",
      description = "The load of one bus swings: 16:10:0.6@30s.")
  List<String> forcedLoads = new ArrayList<>();

  @Option(
      names = "--load-noise",
      paramLabel = "PERCENT",
      description = "Each bus's load wanders at random, with this standard deviation.")
  @Nullable String loadNoise;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Of the noise. Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  /** New ones, for one run. */
  List<Disturbance> disturbances(GridState start, double stepS) {
    String wave = ":([^:%]+)%?:([^:@]+?)(?:Hz)?@([^@]+?)(?:\\.\\.([^@]+))?";
    List<Disturbance> all = new ArrayList<>();
    all.addAll(
        parse(
            "--force",
            forcedSetPoints,
            "(.+):([^:]+)" + wave,
            "SG2:P0:20:0.8@30s",
            m -> Forcing.ofSetPoint(start, m.group(1), m.group(2), wave(m, stepS))));
    all.addAll(
        parse(
            "--force-load",
            forcedLoads,
            "(\\d{1,9})" + wave,
            "16:10:0.6@30s",
            m -> Forcing.ofLoad(start, whole(m, 1), wave(m, stepS))));
    all.addAll(
        parse(
            "--load-noise",
            Stream.ofNullable(loadNoise).toList(),
            "([^%]+)%?",
            "0.5",
            m -> new LoadNoise(start, number(m.group(1)), seed)));
    return all;
  }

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
    boolean disturbed = !forcedSetPoints.isEmpty() || !forcedLoads.isEmpty() || loadNoise != null;
    return events.isEmpty() && !disturbed ? List.of(Event.loadStep(start, 5, 5, null)) : events;
  }

  private static List<Event> read(
      String option,
      List<String> values,
      String form,
      String example,
      BiFunction<Matcher, Double, Event> make) {
    return parse(
        option,
        values,
        form + "@([^@]+)",
        example,
        m -> make.apply(m, seconds(m.group(m.groupCount()))));
  }

  private static <T> List<T> parse(
      String option, List<String> values, String form, String example, Function<Matcher, T> make) {
    Pattern pattern = Pattern.compile(form, Pattern.DOTALL);
    List<T> events = new ArrayList<>();
    for (String value : values) {
      Matcher matcher = pattern.matcher(value);
      try {
        if (!matcher.matches()) {
          throw new InputException("write it like " + example);
        }
        events.add(make.apply(matcher));
      } catch (InputException e) {
        throw e.at(option + " " + Printable.quoted(value));
      }
    }
    return events;
  }

  /** From the last four groups. */
  private static Forcing.ForcedWave wave(Matcher matcher, double stepS) {
    int last = matcher.groupCount();
    String until = matcher.group(last);
    double hz = number(matcher.group(last - 2));
    if (hz * stepS > 0.1 + 1e-9) {
      throw new InputException(
          "a cycle needs ten steps; give a shorter --step, or a lower frequency");
    }
    return new Forcing.ForcedWave(
        number(matcher.group(last - 3)),
        hz,
        seconds(matcher.group(last - 1)),
        until == null ? Double.POSITIVE_INFINITY : seconds(until));
  }

  private static double seconds(String text) {
    return Durations.parse(text).toMillis() / 1e3;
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
