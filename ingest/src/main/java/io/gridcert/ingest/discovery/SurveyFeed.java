package io.gridcert.ingest.discovery;

import io.gridcert.ingest.c37118.DataFrame;
import io.gridcert.ingest.signal.Channel;
import io.gridcert.ingest.signal.Discard;
import io.gridcert.ingest.signal.Feed;
import io.gridcert.ingest.signal.Phasor;
import io.gridcert.ingest.signal.Scan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Keeps the channels of a source, and their values in the last of its first few scans. */
final class SurveyFeed implements Feed {
  private final int scansWanted;
  private final CompletableFuture<Void> enough = new CompletableFuture<>();
  private List<Channel> channels = List.of();
  private List<String> references = List.of();
  private List<ChannelReading> readings = List.of();
  private int scans;
  private boolean changed;
  private @Nullable Integer idCode;
  private @Nullable String trouble;

  SurveyFeed(int scansWanted) {
    this.scansWanted = scansWanted;
  }

  @Override
  public synchronized void channels(List<Channel> announced) {
    channels = List.copyOf(announced);
    Map<List<Object>, Integer> positions = new HashMap<>();
    Map<List<Object>, Long> uses =
        channels.stream().collect(Collectors.groupingBy(SurveyFeed::name, Collectors.counting()));
    references = new ArrayList<>();
    for (Channel c : channels) {
      int position =
          positions.merge(List.of(c.station(), c.stationId(), c.kind()), 1, Integer::sum);
      boolean named = !c.name().isBlank() && uses.getOrDefault(name(c), 0L) == 1;
      references.add(named ? c.name() : "#" + position);
    }
  }

  @Override
  public synchronized void scan(Scan scan) {
    if (enough.isDone()) {
      return;
    }
    List<ChannelReading> now = new ArrayList<>();
    for (int i = 0; i < channels.size(); i++) {
      boolean phasor = channels.get(i).kind() == Channel.Kind.PHASOR;
      now.add(
          new ChannelReading(
              channels.get(i),
              references.get(i),
              phasor ? Double.NaN : scan.value(i),
              phasor ? scan.phasor(i) : Phasor.MISSING));
    }
    changed |= scans > 0 && !now.equals(readings);
    readings = now;
    if (scan instanceof DataFrame frame) {
      idCode = frame.configuration().idCode();
    }
    if (++scans >= scansWanted) {
      enough.complete(null);
    }
  }

  @Override
  public synchronized void discarded(Discard cause, String detail) {
    trouble = detail;
  }

  /** The link has ended, so no more will come. */
  synchronized void lost(String why) {
    if (!enough.isDone()) {
      trouble = trouble == null ? why : why + "; " + trouble;
      enough.complete(null);
    }
  }

  CompletableFuture<Void> enough() {
    return enough;
  }

  synchronized List<ChannelReading> readings() {
    return readings;
  }

  synchronized boolean repeats() {
    return scans > 1 && !changed;
  }

  /** Null unless the source speaks C37.118. */
  synchronized @Nullable Integer idCode() {
    return idCode;
  }

  synchronized Optional<String> lastDiscard() {
    return Optional.ofNullable(trouble);
  }

  synchronized String trouble() {
    return trouble == null ? "no measurements were found" : trouble;
  }

  private static List<Object> name(Channel c) {
    return List.of(
        c.station(),
        c.stationId(),
        c.kind(),
        c.name().strip().replaceAll("\\s+", " ").toLowerCase(Locale.ROOT));
  }
}
