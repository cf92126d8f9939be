package io.gridcert.app.ingest;

import io.gridcert.app.cli.FormatOption;
import io.gridcert.app.cli.Rows;
import io.gridcert.core.failure.InputException;
import io.gridcert.ingest.c37118.Configuration;
import io.gridcert.ingest.c37118.DataFrame;
import io.gridcert.ingest.c37118.Station;
import io.gridcert.ingest.c37118.StreamDecoder;
import io.gridcert.ingest.c37118.Values;
import io.gridcert.ingest.signal.ByteRecording;
import io.gridcert.ingest.signal.Discard;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lists a C37.118 recording. */
final class PmuListing implements StreamDecoder.Listener {
  private static final List<String> COLUMNS =
      List.of(
          "idcode",
          "station",
          "time",
          "stat",
          "frequencyHz",
          "phasor",
          "unit",
          "magnitude",
          "angleDeg");
  private static final int MOST_FAULTS_SHOWN = 20;

  private final FormatOption format;
  private final Consumer<String> notes;
  private final Map<Integer, Configuration> described = new HashMap<>();
  private @Nullable Rows rows;
  private long frames;
  private long faults;
  private long firstMicros;
  private long lastMicros;

  private PmuListing(FormatOption format, Consumer<String> notes) {
    this.format = format;
    this.notes = notes;
  }

  static void print(Path file, FormatOption format, Consumer<String> notes) {
    var listing = new PmuListing(format, notes);
    var decoder = new StreamDecoder(listing);
    new ByteRecording(file, decoder::accept, decoder::end).readAll();
    if (listing.described.isEmpty()) {
      throw new InputException(
          file
              + (listing.faults > 1
                  ? ": has no C37.118 configuration frame, and data cannot be read without one;"
                      + " record from the start of a connection"
                  : ": is no C37.118 or IEC 104 byte stream; give the bytes that the device sent,"
                      + " with no packet headers, or the .cfg file of a COMTRADE recording"));
    }
    listing.end();
  }

  @Override
  public void configured(Configuration configuration) {
    if (configuration.equals(described.put(configuration.idCode(), configuration))) {
      return;
    }
    int rate = configuration.dataRate();
    notes.accept(
        "C37.118 stream with idCode %d, %s"
            .formatted(
                configuration.idCode(),
                rate < 0 ? "a frame every " + -rate + " s" : rate + " frames a second"));
    configuration.stations().forEach(this::describe);
  }

  @Override
  public void data(DataFrame frame) {
    lastMicros = frame.timeMicros();
    firstMicros = frames++ == 0 ? lastMicros : firstMicros;
    String time = MicrosecondTimes.of(lastMicros);
    for (int s = 0; s < frame.configuration().stations().size(); s++) {
      Values values = frame.values(s);
      Station station = values.station();
      for (int i = 0; i < station.phasors().size(); i++) {
        rows()
            .add(
                frame.configuration().idCode(),
                station.name(),
                time,
                HexFormat.of().toHexDigits((short) values.stat().word()),
                values.frequencyHz(),
                station.phasors().get(i).name(),
                station.phasors().get(i).unit(),
                values.phasor(i).magnitude(),
                values.angleDeg(i));
      }
    }
  }

  @Override
  public void discarded(Discard cause, String detail) {
    if (++faults <= MOST_FAULTS_SHOWN) {
      notes.accept("warning: after " + frames + " data frames: " + detail);
    }
  }

  private void describe(Station station) {
    notes.accept(
        "  station '%s' (%d): %d Hz, %s %s phasors"
            .formatted(
                station.name(),
                station.idCode(),
                station.nominalHz(),
                station.format().floatPhasors() ? "float" : "integer",
                station.format().polar() ? "polar" : "rectangular"));
    list(
        "voltages",
        station.phasors().stream().filter(p -> !p.current()).map(p -> p.name()).toList());
    list(
        "currents",
        station.phasors().stream().filter(p -> p.current()).map(p -> p.name()).toList());
    list("analogs", station.analogs().stream().map(Station.AnalogChannel::name).toList());
    list("digitals", station.digitalNames());
  }

  private void list(String kind, List<String> names) {
    if (!names.isEmpty()) {
      notes.accept("    " + kind + ": " + String.join(", ", names));
    }
  }

  private void end() {
    rows().close();
    notes.accept(
        frames
            + (frames == 1 ? " data frame" : " data frames")
            + (frames == 0
                ? ""
                : ", "
                    + MicrosecondTimes.of(firstMicros)
                    + " to "
                    + MicrosecondTimes.of(lastMicros))
            + (faults == 0 ? "" : "; frames or stretches that could not be read: " + faults));
  }

  /** Opened late, so that a file of another kind prints nothing but its error. */
  private Rows rows() {
    if (rows == null) {
      rows = format.rows(COLUMNS);
    }
    return rows;
  }
}
