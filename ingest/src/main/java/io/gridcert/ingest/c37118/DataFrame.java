package io.gridcert.ingest.c37118;

import io.gridcert.core.judge.Estimate.Quality;
import io.gridcert.ingest.signal.Channel;
import io.gridcert.ingest.signal.Phasor;
import io.gridcert.ingest.signal.Scan;
import java.util.BitSet;
import java.util.List;

/** A data frame, with the configuration that explains it. */
public final class DataFrame implements Scan {
  private static final int LAST_BOUNDED_CLOCK_CODE = 0xB;

  private final Frame frame;
  private final DataFrameLayout layout;
  private final BitSet outdated;

  /** {@code outdated} marks the stations whose configuration has changed since it was read. */
  DataFrame(Frame frame, DataFrameLayout layout, BitSet outdated) {
    this.frame = frame;
    this.layout = layout;
    this.outdated = outdated;
  }

  /** The seconds that a time-quality code allows. COMTRADE uses the same codes. */
  public static double clockErrorOfCode(int code) {
    if (code > LAST_BOUNDED_CLOCK_CODE) {
      return Double.POSITIVE_INFINITY;
    }
    return code == 0 ? 0 : Math.pow(10, code - 10);
  }

  public Configuration configuration() {
    return layout.configuration();
  }

  /** The same list for as long as the configuration stays the same. */
  public List<Channel> channels() {
    return layout.channels();
  }

  public Values values(int station) {
    return new Values(configuration().stations().get(station), frame.body(), layout.start(station));
  }

  @Override
  public long timeMicros() {
    long timeBase = configuration().timeBase();
    long fraction = frame.fracsec() & 0xFFFFFF;
    return frame.soc() * 1_000_000 + (fraction * 1_000_000 + timeBase / 2) / timeBase;
  }

  @Override
  public Phasor phasor(int channel) {
    DataFrameLayout.ChannelPosition place = layout.place(channel);
    return values(place.station()).phasor(place.index());
  }

  @Override
  public double value(int channel) {
    DataFrameLayout.ChannelPosition place = layout.place(channel);
    Values values = values(place.station());
    return place.kind() == Channel.Kind.DIGITAL
        ? values.digital(place.index())
        : values.analog(place.index());
  }

  @Override
  public Quality quality(int channel) {
    int station = layout.place(channel).station();
    return outdated.get(station) ? Quality.BAD : stat(station).quality();
  }

  @Override
  public double clockErrorSeconds(int channel) {
    return Math.max(
        clockErrorOfCode(frame.fracsec() >> 24 & 0xF),
        stat(layout.place(channel).station()).clockErrorSeconds());
  }

  @Override
  public String qualityCause(int channel) {
    int index = layout.place(channel).station();
    Station station = configuration().stations().get(index);
    return "station '%s' (IDCODE %d) sends %s"
        .formatted(
            station.name(),
            station.idCode(),
            outdated.get(index)
                ? "STAT bit 10: its configuration has changed, and the new one has not come"
                : stat(index).qualityCause());
  }

  @Override
  public double sentAngleRad(int channel) {
    DataFrameLayout.ChannelPosition place = layout.place(channel);
    return values(place.station()).sentAngleRad(place.index());
  }

  @Override
  public long periodMicros() {
    int rate = configuration().dataRate();
    return rate > 0 ? 1_000_000 / rate : -1_000_000L * rate;
  }

  Stat stat(int station) {
    return new Stat(frame.body().getChar(layout.start(station)));
  }
}
