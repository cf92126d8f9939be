package io.gridcert.ingest.discovery;

import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.ingest.signal.Phasor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the device of the grid that each terminal measures. In doubt it finds none. */
final class DeviceMatcher {
  private static final Pattern WORD = Pattern.compile("\\p{L}+|\\d+");

  /** As shares of the rating: one device's dispatch is this near, and no other is that near. */
  private static final double NEAR = 0.03;

  private static final double APART = 0.1;

  /** What a match rests on, the surest first. */
  enum Evidence {
    ID,
    BUS,
    POWER
  }

  record Match(Device device, Evidence evidence) {}

  private final List<Device> devices;
  private final Map<Integer, NetworkModel.Bus> buses = new HashMap<>();
  private final Map<List<String>, Set<Device>> byId = new HashMap<>();
  private final Map<List<String>, Set<Device>> byBus = new HashMap<>();

  DeviceMatcher(List<Device> devices, @Nullable NetworkModel network) {
    this.devices = devices;
    if (network != null) {
      network.buses().forEach(bus -> buses.put(bus.number(), bus));
    }
    for (Device device : devices) {
      add(byId, device.id(), device);
      busOf(device).ifPresent(bus -> add(byBus, bus.name(), device));
      // The 1 of "PMU1" or "I1" is no bus.
      if (device.bus() != null) {
        add(byBus, (device.bus() < 1000 ? "bus " : "") + device.bus(), device);
      }
    }
  }

  Optional<NetworkModel.Bus> busOf(Device device) {
    return Optional.ofNullable(device.bus()).map(buses::get);
  }

  /** A device goes to one terminal at most: to the one with the surest evidence, if it is alone. */
  List<Optional<Match>> match(List<MeasuredTerminal> terminals) {
    List<Optional<Match>> found = terminals.stream().map(this::match).toList();
    Map<String, List<Evidence>> claims = new HashMap<>();
    found.stream()
        .flatMap(Optional::stream)
        .forEach(
            m ->
                claims.computeIfAbsent(m.device().id(), id -> new ArrayList<>()).add(m.evidence()));
    Predicate<Match> alone =
        m ->
            claims.getOrDefault(m.device().id(), List.of()).stream()
                    .filter(other -> other.compareTo(m.evidence()) <= 0)
                    .count()
                == 1;
    return found.stream().map(match -> match.filter(alone)).toList();
  }

  private Optional<Match> match(MeasuredTerminal terminal) {
    String name = terminal.channel().station() + " " + terminal.current().name();
    return named(byId, terminal.current().name())
        .or(() -> named(byId, name))
        .map(device -> new Match(device, Evidence.ID))
        .or(() -> named(byBus, name).map(device -> new Match(device, Evidence.BUS)))
        .or(() -> byPower(terminal).map(device -> new Match(device, Evidence.POWER)));
  }

  /** The one device that the longest run of the name's words stands for. */
  private static Optional<Device> named(Map<List<String>, Set<Device>> index, String name) {
    List<String> words = words(name);
    for (int length = words.size(); length > 0; length--) {
      Set<Device> hits = new HashSet<>();
      for (int from = 0; from + length <= words.size(); from++) {
        hits.addAll(index.getOrDefault(words.subList(from, from + length), Set.of()));
      }
      if (!hits.isEmpty()) {
        return hits.size() == 1 ? hits.stream().findAny() : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private Optional<Device> byPower(MeasuredTerminal terminal) {
    Phasor power = terminal.power();
    List<Device> near = devices.stream().filter(d -> distance(d, power) < APART).toList();
    return near.size() == 1
            && distance(near.get(0), power) < NEAR
            && power.magnitude() > APART * near.get(0).ratingMva()
        ? Optional.of(near.get(0))
        : Optional.empty();
  }

  private static double distance(Device device, Phasor power) {
    PhasorPoint at = device.dispatch();
    return at == null
        ? Double.POSITIVE_INFINITY
        : Math.hypot(at.pMw() - power.re(), at.qMvar() - power.im()) / device.ratingMva();
  }

  private static void add(Map<List<String>, Set<Device>> index, String name, Device device) {
    List<String> words = words(name);
    // A lone letter or a short number is in too many names to tell anything.
    if (words.size() > 1 || (words.size() == 1 && words.get(0).matches("\\p{L}{2,}|\\d{4,}"))) {
      index.computeIfAbsent(words, key -> new HashSet<>()).add(device);
    }
  }

  private static List<String> words(String name) {
    return WORD.matcher(name.toLowerCase(Locale.ROOT)).results().map(MatchResult::group).toList();
  }
}
