package io.gridcert.app.ingest;

import io.gridcert.app.cli.FormatOption;
import io.gridcert.app.cli.Rows;
import io.gridcert.core.failure.InputException;
import io.gridcert.ingest.iec104.Apdu;
import io.gridcert.ingest.iec104.ApduFramer;
import io.gridcert.ingest.iec104.Asdu;
import io.gridcert.ingest.iec104.Point;
import io.gridcert.ingest.signal.ByteRecording;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Lists the measured values and switches of an IEC 104 recording. */
final class OutstationListing {
  private static final int MOST_DESCRIBED = 1000;

  private final Rows rows;
  private final Map<String, SortedSet<Integer>> addresses = new TreeMap<>();

  private OutstationListing(Rows rows) {
    this.rows = rows;
  }

  static void print(Path file, FormatOption format, Consumer<String> notes) {
    try (Rows rows =
        format.rows("type", "cause", "commonAddress", "address", "value", "quality", "time")) {
      var listing = new OutstationListing(rows);
      var framer = new ApduFramer(listing::frame);
      new ByteRecording(file, framer::accept, framer::end).readAll();
      notes.accept("IEC 104 stream");
      listing.addresses.forEach(
          (group, all) ->
              notes.accept(
                  group + all.stream().map(String::valueOf).collect(Collectors.joining(", "))));
    } catch (InputException e) {
      throw e.at(file.toString());
    }
  }

  private void frame(Apdu apdu) {
    if (apdu instanceof Apdu.Information information) {
      Asdu asdu = Asdu.parse(information.asdu());
      asdu.points().forEach(point -> point(asdu, point));
    }
  }

  private void point(Asdu asdu, Point point) {
    rows.add(
        asdu.type(),
        asdu.cause(),
        asdu.commonAddress(),
        point.address(),
        point.value(),
        "0x" + HexFormat.of().toHexDigits((byte) point.flags()),
        point.time() == null ? null : point.time().toString());
    String group =
        "  commonAddress %d, %s: "
            .formatted(asdu.commonAddress(), point.isSwitch() ? "switches" : "measured values");
    SortedSet<Integer> seen = addresses.computeIfAbsent(group, key -> new TreeSet<>());
    if (seen.size() < MOST_DESCRIBED) {
      seen.add(point.address());
    }
  }
}
