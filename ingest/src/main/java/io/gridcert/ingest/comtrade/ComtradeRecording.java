package io.gridcert.ingest.comtrade;

import io.gridcert.core.failure.InputException;
import io.gridcert.ingest.comtrade.Header.Analog;
import io.gridcert.ingest.signal.Channel;
import io.gridcert.ingest.signal.Channel.Kind;
import io.gridcert.ingest.signal.Discard;
import io.gridcert.ingest.signal.Feed;
import io.gridcert.ingest.signal.Phasor;
import io.gridcert.ingest.signal.Recording;
import io.gridcert.ingest.signal.Scan;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A recording as one scan a cycle. Each analog channel is there twice: as its last sample, and as a
 * phasor. Samples that are too far apart to be a waveform are each a scan with no phasors.
 */
public final class ComtradeRecording implements Recording {
  private static final double FEWEST_SAMPLES_A_CYCLE = 3.5;

  private final Header header;
  private final Path dat;
  private final Feed feed;
  private final DatFileReader rows;
  private final SampleTimes timeline;
  private final CyclePhasorFit cycle;
  private final double startFraction;
  private double[] latest = new double[0];
  private double latestSeconds;
  private double cycleStartSeconds;

  /** Whether the latest sample was far from the one before it. */
  private boolean alone;

  public ComtradeRecording(Path file, Header header, Feed feed) {
    this.header = header;
    this.dat = sibling(file, "dat");
    this.feed = feed;
    this.startFraction = header.start().get(ChronoField.NANO_OF_SECOND) * 1e-9;
    this.timeline = new SampleTimes(header);
    this.cycle = new CyclePhasorFit(header.analogs().size());
    feed.channels(channels(header));
    this.rows =
        header.encoding() == Header.Encoding.ASCII
            ? new AsciiDatReader(dat, header, feed)
            : new BinaryDatReader(dat, header, feed);
  }

  /** The {@code cfg} or {@code dat} file of the recording that this file is part of. */
  public static Path sibling(Path file, String extension) {
    String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") + ".";
    return Stream.of(extension, extension.toUpperCase(Locale.ROOT))
        .map(ending -> file.resolveSibling(stem + ending))
        .filter(Files::exists)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "%s: there is no %s beside it; a COMTRADE recording needs its .cfg and its .dat"
                        .formatted(file, stem + extension)));
  }

  @Override
  public boolean advance() {
    ComtradeSample row = rows.next();
    if (row == null) {
      endCycle();
      if (timeline.samples() < header.samples()) {
        feed.discarded(
            Discard.BAD_ROW,
            "%s: ends after %d of its %d samples"
                .formatted(dat, timeline.samples(), header.samples()));
      }
      return false;
    }
    double seconds = timeline.next(row.stamp);
    if (Double.isNaN(seconds)) {
      feed.discarded(
          Discard.BAD_ROW, dat + ": sample " + timeline.samples() + " has no usable time");
    } else {
      add(seconds, row.values);
    }
    return true;
  }

  @Override
  public void close() {
    rows.close();
  }

  private void add(double seconds, double[] values) {
    double hz = header.lineHz();
    double step = seconds - latestSeconds;
    boolean apart = !(step * hz > 0 && step * hz < 1 / FEWEST_SAMPLES_A_CYCLE);
    if (apart) {
      endCycle();
    }
    alone = apart;
    if (cycle.count() == 0) {
      cycleStartSeconds = seconds;
    }
    latest = values;
    latestSeconds = seconds;
    cycle.add(2 * Math.PI * hz * (startFraction + seconds), values);
    if (cycle.count() > 1 && (seconds + 1.5 * step - cycleStartSeconds) * hz > 1) {
      feed.scan(new CycleScan((cycleStartSeconds + seconds) / 2, true));
      cycle.clear();
    }
  }

  private void endCycle() {
    if (alone) {
      feed.scan(new CycleScan(latestSeconds, false));
    }
    cycle.clear();
  }

  /** The analog channels, the digital ones, and then the phasors. */
  private static List<Channel> channels(Header header) {
    List<Channel> all = new ArrayList<>();
    String station = header.station();
    header
        .analogs()
        .forEach(a -> all.add(new Channel(station, "", a.name(), Kind.ANALOG, a.unit())));
    header.digitals().forEach(name -> all.add(new Channel(station, "", name, Kind.DIGITAL, "")));
    header
        .analogs()
        .forEach(a -> all.add(new Channel(station, "", a.name(), Kind.PHASOR, a.unit())));
    return all;
  }

  private final class CycleScan implements Scan {
    private final double seconds;
    private final boolean whole;

    CycleScan(double seconds, boolean whole) {
      this.seconds = seconds;
      this.whole = whole;
    }

    @Override
    public long timeMicros() {
      return header.start().getEpochSecond() * 1_000_000
          + Math.round((startFraction + seconds) * 1e6);
    }

    @Override
    public double value(int channel) {
      if (channel >= header.analogs().size()) {
        return latest[channel];
      }
      Analog analog = header.analogs().get(channel);
      return latest[channel] * analog.scale() + analog.offset();
    }

    @Override
    public Phasor phasor(int channel) {
      int waveform = channel - latest.length;
      Analog analog = header.analogs().get(waveform);
      double skewRadians = 2 * Math.PI * header.lineHz() * analog.skewSeconds();
      return whole
          ? cycle.phasor(waveform).times(Phasor.polar(analog.scale(), -skewRadians))
          : Phasor.MISSING;
    }

    @Override
    public double clockErrorSeconds(int channel) {
      return header.clockErrorSeconds();
    }
  }
}
