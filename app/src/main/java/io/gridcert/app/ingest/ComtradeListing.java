package io.gridcert.app.ingest;

import io.gridcert.app.cli.FormatOption;
import io.gridcert.app.cli.Rows;
import io.gridcert.core.failure.InputException;
import io.gridcert.ingest.comtrade.ComtradeRecording;
import io.gridcert.ingest.comtrade.Header;
import io.gridcert.ingest.comtrade.HeaderReader;
import io.gridcert.ingest.signal.Channel;
import io.gridcert.ingest.signal.Discard;
import io.gridcert.ingest.signal.Feed;
import io.gridcert.ingest.signal.Phasor;
import io.gridcert.ingest.signal.Scan;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lists a COMTRADE recording: each analog channel's last sample and phasor, once a cycle. */
final class ComtradeListing implements Feed {
  private static final int MOST_FAULTS_SHOWN = 20;

  private final Header header;
  private final Rows rows;
  private final Consumer<String> notes;
  private int[] phasors = new int[0];
  private long faults;

  private ComtradeListing(Header header, Rows rows, Consumer<String> notes) {
    this.header = header;
    this.rows = rows;
    this.notes = notes;
  }

  static void print(Path cfg, FormatOption format, Consumer<String> notes) {
    Header header = HeaderReader.read(cfg, null, null);
    try (Rows rows = format.rows("time", "channel", "unit", "sample", "magnitude", "angleDeg")) {
      var listing = new ComtradeListing(header, rows, notes);
      new ComtradeRecording(cfg, header, listing).readAll();
      if (listing.faults > 0) {
        throw new InputException(cfg + ": rows that could not be read: " + listing.faults);
      }
    }
  }

  @Override
  public void channels(List<Channel> channels) {
    phasors =
        IntStream.range(0, channels.size())
            .filter(i -> channels.get(i).kind() == Channel.Kind.PHASOR)
            .toArray();
    notes.accept(
        "COMTRADE %d, %s: station '%s', %s Hz, %d samples from %s%s"
            .formatted(
                header.revision(),
                header.encoding(),
                header.station(),
                header.lineHz(),
                header.samples(),
                header.start(),
                header.zoneKnown() ? "" : " (it names no zone, so UTC is assumed)"));
    list("analogs", header.analogs().stream().map(a -> a.name() + " [" + a.unit() + "]").toList());
    list("digitals", header.digitals());
  }

  @Override
  public void scan(Scan scan) {
    String time = MicrosecondTimes.of(scan.timeMicros());
    for (int i = 0; i < phasors.length; i++) {
      Header.Analog analog = header.analogs().get(i);
      Phasor phasor = scan.phasor(phasors[i]);
      rows.add(
          time,
          analog.name(),
          analog.unit(),
          scan.value(i),
          phasor.magnitude(),
          Math.toDegrees(phasor.radians()));
    }
  }

  @Override
  public void discarded(Discard cause, String detail) {
    if (++faults <= MOST_FAULTS_SHOWN) {
      notes.accept("warning: " + detail);
    }
  }

  private void list(String kind, List<String> names) {
    if (!names.isEmpty()) {
      notes.accept(
          IntStream.range(0, names.size())
              .mapToObj(i -> "#" + (i + 1) + " " + names.get(i))
              .collect(Collectors.joining(", ", "  " + kind + ": ", "")));
    }
  }
}
