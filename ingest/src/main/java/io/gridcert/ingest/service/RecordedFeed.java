package io.gridcert.ingest.service;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.judge.Estimate;
import io.gridcert.ingest.mapping.ChannelIndex;
import io.gridcert.ingest.signal.Channel;
import io.gridcert.ingest.signal.Discard;
import io.gridcert.ingest.signal.Recording;
import io.gridcert.ingest.signal.Scan;
import io.gridcert.ingest.sources.Origin;
import io.gridcert.ingest.sources.Source;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** A recorded source. A channel that is missing is an error, as it can never appear. */
final class RecordedFeed extends SourceFeed {
  private static final int MOST_REPORTED = 100;

  private final Origin.Recorded origin;
  private final LongConsumer pace;
  private final DiscardTally tally = new DiscardTally(this::warn);
  private long scans;
  private long badRows;
  private long badFrames;
  private String firstDiscard = "";

  /** {@code pace} hears each scan's time first, and may wait for it. */
  RecordedFeed(
      Source source,
      LongConsumer pace,
      Consumer<Estimate> out,
      MeterRegistry registry,
      Consumer<String> warnings) {
    super(source, out, registry, warnings);
    this.origin = (Origin.Recorded) source.origin();
    this.pace = pace;
  }

  /** Reads as far as the first scan, which is enough to show that the mapping fits. */
  void probe() {
    try (Recording recording = origin.opener().apply(this)) {
      boolean more = true;
      while (more && scans == 0 && badRows <= MOST_REPORTED) {
        more = recording.advance();
      }
    }
    requireData();
  }

  /** Plays to the end. Rows and frames that cannot be read make it fail only then. */
  void play() {
    try {
      origin.opener().apply(this).readAll();
    } finally {
      tally.report();
    }
    requireData();
    tracks.forEach(DeviceEstimation::finish);
    long lost = badRows + badFrames;
    if (lost > 0) {
      throw new InputException(
          "%s: %d %s%s could not be read; the rest were used"
              .formatted(origin.file(), lost, badRows > 0 ? "row" : "frame", lost == 1 ? "" : "s"));
    }
  }

  @Override
  public void channels(List<Channel> channels) {
    var index = new ChannelIndex(channels);
    tracks.forEach(track -> track.bind(index));
  }

  @Override
  public void scan(Scan scan) {
    pace.accept(scan.timeMicros());
    scans++;
    tally.reportIfDue();
    metrics.frame();
    for (DeviceEstimation track : tracks) {
      track.acceptRecorded(scan);
    }
  }

  @Override
  public void discarded(Discard cause, String detail) {
    metrics.discarded(cause);
    if (firstDiscard.isEmpty()) {
      firstDiscard = detail;
    }
    if (cause != Discard.BAD_ROW) {
      tally.add(detail);
    } else if (++badRows <= MOST_REPORTED) {
      warn(detail + (badRows == MOST_REPORTED ? " (further faults are only counted)" : ""));
    }
  }

  @Override
  public void unreadable(Discard cause, String detail) {
    super.unreadable(cause, detail);
    badFrames += cause == Discard.BAD_ROW ? 0 : 1;
  }

  private void requireData() {
    if (scans == 0) {
      throw new InputException(
          origin.file()
              + ": holds no data that can be read"
              + (firstDiscard.isEmpty() ? "; check the source's type" : ": " + firstDiscard));
    }
  }
}
