package io.gridcert.ingest.iec104;

import io.gridcert.core.judge.Estimate.Quality;
import io.gridcert.ingest.signal.Channel;
import io.gridcert.ingest.signal.Channel.Kind;
import io.gridcert.ingest.signal.Discard;
import io.gridcert.ingest.signal.Feed;
import io.gridcert.ingest.signal.Scan;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The latest value of every point that one connection has reported. */
public final class PointTable {
  private static final int MOST_POINTS = 200_000;

  private record PointAddress(int commonAddress, int address, boolean isSwitch) {}

  private record LastReportedValue(double value, Quality quality, long receivedMs) {}

  private final Freshness freshness;
  private final Feed feed;
  private final Map<PointAddress, Integer> numbers = new HashMap<>();
  private final List<Channel> channels = new ArrayList<>();
  private final List<LastReportedValue> values = new ArrayList<>();
  private int announced = -1;

  public PointTable(Freshness freshness, Feed feed) {
    this.freshness = freshness;
    this.feed = feed;
  }

  /**
   * Returns false if it held a mistimed event, whose point is suspect until it is reported again.
   */
  public boolean update(Asdu asdu, long nowMs) {
    boolean current = true;
    for (Point point : asdu.points()) {
      boolean mistimed = !asdu.isSnapshot() && isMistimed(point, nowMs);
      boolean doubtful = mistimed || asdu.test() || asdu.negative();
      Quality quality =
          doubtful && point.quality() == Quality.GOOD ? Quality.SUSPECT : point.quality();
      store(
          new PointAddress(asdu.commonAddress(), point.address(), point.isSwitch()),
          new LastReportedValue(point.value(), quality, nowMs));
      current &= !mistimed;
    }
    return current;
  }

  /** After the outstation has restarted, no earlier value counts. */
  public void invalidate() {
    values.replaceAll(held -> new LastReportedValue(Double.NaN, Quality.BAD, held.receivedMs()));
  }

  /** Hands all values to the feed as they stood at this time. */
  public void publish(long timeMs) {
    if (announced != channels.size()) {
      announced = channels.size();
      feed.channels(List.copyOf(channels));
    }
    feed.scan(
        new Scan() {
          @Override
          public long timeMicros() {
            return timeMs * 1000;
          }

          @Override
          public double value(int channel) {
            return values.get(channel).value();
          }

          @Override
          public Quality quality(int channel) {
            LastReportedValue held = values.get(channel);
            boolean stale = timeMs - held.receivedMs() > freshness.maxAge().toMillis();
            return stale ? Quality.BAD : held.quality();
          }
        });
  }

  /** A tag that is ahead shows a wrong clock or zone, behind which an old event can hide. */
  private boolean isMistimed(Point point, long nowMs) {
    ZoneId zone = freshness.zone();
    Instant tag = zone == null ? null : point.instant(zone);
    if (tag == null) {
      return false;
    }
    long ageMs = nowMs - tag.toEpochMilli();
    if (Math.abs(ageMs) <= freshness.maxDelay().toMillis()) {
      return false;
    }
    String fault =
        ageMs > 0
            ? ageMs / 1000 + " s old. If that is no backlog, set"
            : -ageMs / 1000 + " s ahead of this machine's clock. Set";
    feed.discarded(
        Discard.LATE,
        "an event of point %d is %s the outstation's clock, its 'zone' (now %s%s), or 'timeTags: false'"
            .formatted(
                point.address(),
                fault,
                ZoneOffset.UTC.equals(zone) ? "UTC" : zone,
                point.summerTime() ? ", and the tag says summer time" : ""));
    return true;
  }

  private void store(PointAddress key, LastReportedValue held) {
    Integer number = numbers.get(key);
    if (number != null) {
      values.set(number, held);
    } else if (values.size() < MOST_POINTS) {
      numbers.put(key, values.size());
      values.add(held);
      channels.add(
          new Channel(
              String.valueOf(key.commonAddress()),
              "",
              String.valueOf(key.address()),
              key.isSwitch() ? Kind.DIGITAL : Kind.ANALOG,
              ""));
    } else {
      feed.discarded(Discard.MALFORMED, "the outstation has over " + MOST_POINTS + " points");
    }
  }
}
