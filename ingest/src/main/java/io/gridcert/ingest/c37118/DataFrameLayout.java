package io.gridcert.ingest.c37118;

import io.gridcert.ingest.signal.Channel;
import io.gridcert.ingest.signal.Channel.Kind;
import java.util.ArrayList;
import java.util.List;

/** A configuration's channels in one list, with the place of each in a data frame. */
final class DataFrameLayout {
  /** The index counts among the station's channels of that kind. */
  record ChannelPosition(int station, Kind kind, int index) {}

  private final Configuration configuration;
  private final List<Channel> channels = new ArrayList<>();
  private final List<ChannelPosition> places = new ArrayList<>();
  private final int[] starts;

  DataFrameLayout(Configuration configuration) {
    this.configuration = configuration;
    this.starts = new int[configuration.stations().size() + 1];
    for (int s = 0; s < configuration.stations().size(); s++) {
      Station station = configuration.stations().get(s);
      starts[s + 1] = starts[s] + station.blockBytes();
      for (int i = 0; i < station.phasors().size(); i++) {
        var phasor = station.phasors().get(i);
        add(new ChannelPosition(s, Kind.PHASOR, i), phasor.name(), phasor.unit());
      }
      for (int i = 0; i < station.analogs().size(); i++) {
        add(new ChannelPosition(s, Kind.ANALOG, i), station.analogs().get(i).name(), "");
      }
      List<String> bits = station.digitalNames();
      for (int i = 0; i < bits.size(); i++) {
        add(new ChannelPosition(s, Kind.DIGITAL, i), bits.get(i), "");
      }
    }
  }

  private void add(ChannelPosition place, String name, String unit) {
    Station station = configuration.stations().get(place.station());
    places.add(place);
    channels.add(
        new Channel(station.name(), String.valueOf(station.idCode()), name, place.kind(), unit));
  }

  Configuration configuration() {
    return configuration;
  }

  List<Channel> channels() {
    return channels;
  }

  ChannelPosition place(int channel) {
    return places.get(channel);
  }

  int start(int station) {
    return starts[station];
  }

  int dataBytes() {
    return starts[starts.length - 1];
  }
}
