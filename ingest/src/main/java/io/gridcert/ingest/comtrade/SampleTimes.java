package io.gridcert.ingest.comtrade;

/**
 * The samples' times, in seconds from the first. The rates give them, as they are more exact than
 * the stamps, except across a gap, which only the stamps show.
 */
final class SampleTimes {
  private static final double LONGEST_SECONDS = 1e9;

  private final Header header;
  private long sample;
  private int rate;
  private double seconds;
  private double lastStamp = Double.NaN;

  SampleTimes(Header header) {
    this.header = header;
  }

  long samples() {
    return sample;
  }

  /** NaN if neither a rate nor a stamp places this sample. */
  double next(double stamp) {
    sample++;
    double stamped = (stamp - lastStamp) * header.stampSeconds();
    if (header.rates().isEmpty()) {
      if (Double.isNaN(stamp) || Math.abs(seconds + stamped) > LONGEST_SECONDS) {
        return Double.NaN;
      }
      seconds += Double.isNaN(stamped) ? 0 : stamped;
    } else if (sample > 1) {
      double step = step();
      seconds += stamped > 2 * (step + header.stampSeconds()) ? stamped : step;
    }
    lastStamp = stamp;
    return seconds < LONGEST_SECONDS ? seconds : Double.NaN;
  }

  private double step() {
    while (rate + 1 < header.rates().size() && sample > header.rates().get(rate).lastSample()) {
      rate++;
    }
    return 1 / header.rates().get(rate).hz();
  }
}
