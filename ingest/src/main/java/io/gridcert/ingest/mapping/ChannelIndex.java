package io.gridcert.ingest.mapping;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.Suggestions;
import io.gridcert.ingest.signal.Channel;
import io.gridcert.ingest.signal.Channel.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds channels by name. Letter case and runs of spaces count only where they tell two apart. */
public final class ChannelIndex {
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Pattern POSITION = Pattern.compile("#[1-9]\\d{0,5}");
  private static final int MOST_LISTED = 400;

  private final List<Channel> channels;
  private final Map<String, List<Integer>> byName = new HashMap<>();

  public ChannelIndex(List<Channel> channels) {
    this.channels = channels;
    for (int i = 0; i < channels.size(); i++) {
      byName.computeIfAbsent(plain(channels.get(i).name()), name -> new ArrayList<>()).add(i);
    }
  }

  Channel channel(int number) {
    return channels.get(number);
  }

  int find(ChannelName wanted, Kind kind) {
    List<Integer> named =
        byName.getOrDefault(plain(wanted.name()), List.of()).stream()
            .filter(i -> isAt(channels.get(i), wanted))
            .toList();
    List<Integer> found = named.stream().filter(i -> channels.get(i).kind() == kind).toList();
    if (found.isEmpty() && kind == Kind.DIGITAL) {
      // A CSV column has no kind, and some devices report a switch as a number.
      found = named.stream().filter(i -> channels.get(i).kind() == Kind.ANALOG).toList();
    }
    if (found.isEmpty()) {
      return byPosition(wanted, kind)
          .orElseThrow(() -> new InputException(missing(wanted, kind)).at(wanted.place()));
    }
    List<Integer> exact =
        found.stream().filter(i -> channels.get(i).name().equals(wanted.name())).toList();
    if (found.size() > 1 && exact.size() != 1) {
      throw new InputException(ambiguous(wanted, found)).at(wanted.place());
    }
    return found.size() == 1 ? found.get(0) : exact.get(0);
  }

  /** {@code #3} is the third channel of its kind, for names that repeat or cannot be typed. */
  private OptionalInt byPosition(ChannelName wanted, Kind kind) {
    if (!POSITION.matcher(wanted.name()).matches()) {
      return OptionalInt.empty();
    }
    return IntStream.range(0, channels.size())
        .filter(i -> channels.get(i).kind() == kind && isAt(channels.get(i), wanted))
        .skip(Integer.parseInt(wanted.name().substring(1)) - 1L)
        .findFirst();
  }

  private String missing(ChannelName wanted, Kind kind) {
    List<Channel> here = channels.stream().filter(channel -> isAt(channel, wanted)).toList();
    if (here.isEmpty() && wanted.station() != null) {
      List<String> stations = channels.stream().map(Channel::station).distinct().toList();
      return Suggestions.unknown("station", wanted.station(), stations);
    }
    List<String> alike = names(here, kind);
    StringBuilder message =
        new StringBuilder("there is no " + label(kind) + " channel '" + wanted.name() + "'");
    message.append(
        Suggestions.nearest(wanted.name(), alike.isEmpty() ? names(here, Kind.ANALOG) : alike)
            .map(near -> "; did you mean '" + near + "'?")
            .orElse("."));
    for (Kind other : Kind.values()) {
      List<String> names = names(here, other);
      if (!names.isEmpty() && (other == kind || alike.isEmpty())) {
        message.append(" The " + label(other) + " channels are: " + listed(names.stream()) + ".");
      }
    }
    if (kind == Kind.PHASOR && alike.isEmpty()) {
      message.append(" Make a phasor of two: {magnitude: NAME, angleDeg: NAME}");
    }
    return message.toString();
  }

  private String ambiguous(ChannelName wanted, List<Integer> found) {
    List<Channel> alike = found.stream().map(channels::get).toList();
    if (alike.stream().map(c -> List.of(c.station(), c.stationId())).distinct().count() == 1) {
      return found.size()
          + " channels are called '"
          + wanted.name()
          + "'; name one by its position, such as \"#3\"";
    }
    return "several stations have a channel '"
        + wanted.name()
        + "'; set 'station' to the name or number of one: "
        + listed(alike.stream().map(c -> c.station() + " (" + c.stationId() + ")"));
  }

  private static List<String> names(List<Channel> among, Kind kind) {
    return among.stream().filter(c -> c.kind() == kind).map(Channel::name).distinct().toList();
  }

  private static String listed(Stream<String> names) {
    List<String> first = names.limit(MOST_LISTED + 1).toList();
    return first.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
        + (first.size() > MOST_LISTED ? ", ..." : "");
  }

  private static boolean isAt(Channel channel, ChannelName wanted) {
    String station = wanted.station();
    return station == null
        || channel.station().equalsIgnoreCase(station.strip())
        || channel.stationId().equals(station);
  }

  private static String label(Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  private static String plain(String name) {
    return SPACES.matcher(name.strip()).replaceAll(" ").toLowerCase(Locale.ROOT);
  }
}
