package io.gridcert.ingest.discovery;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.YamlWriter;
import io.gridcert.ingest.c37118.Command;
import io.gridcert.ingest.iec104.Freshness;
import io.gridcert.ingest.link.Connection;
import io.gridcert.ingest.link.Link;
import io.gridcert.ingest.link.LinkAddress;
import io.gridcert.ingest.link.OutstationLink;
import io.gridcert.ingest.link.PmuLink;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Listens to a PMU or an outstation for a moment, to learn what it holds. It only reads. */
@Internal
public final class LinkSurveyor {
  private static final int PMU_PORT = 4712;
  private static final int OUTSTATION_PORT = 2404;

  /** IEC 104's global address, which every station of an outstation answers. */
  private static final int ALL_STATIONS = 0xFFFF;

  private static final int PMU_FRAMES = 3;
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private LinkSurveyor() {}

  /**
   * The protocol is the one whose number is given. With neither, both are tried, the port's usual
   * one first.
   */
  public static SourceSurvey survey(
      String address, @Nullable Integer idCode, @Nullable Integer commonAddress)
      throws InterruptedException {
    InetSocketAddress peer =
        LinkAddress.parse(address, commonAddress == null ? PMU_PORT : OUTSTATION_PORT);
    List<Link> links = new ArrayList<>();
    if (commonAddress == null) {
      links.add(new PmuLink(PmuLink.Mode.TCP, peer, null, idCode, Command.SEND_CFG2, PATIENCE));
    }
    if (idCode == null) {
      links.add(
          peer.getPort() == OUTSTATION_PORT ? 0 : links.size(),
          outstation(peer, commonAddress == null ? ALL_STATIONS : commonAddress));
    }
    List<String> failures = new ArrayList<>();
    for (Link link : links) {
      boolean pmu = link instanceof PmuLink;
      SurveyFeed feed = listen(link, new SurveyFeed(pmu ? PMU_FRAMES : 1));
      if (!feed.readings().isEmpty()) {
        String where = "address: " + YamlWriter.text(address.strip());
        return pmu
            ? new SourceSurvey("c37118", List.of(where, "idCode: " + feed.idCode()), feed)
            : new SourceSurvey("iec104", List.of(where, "commonAddress: " + asked(feed)), feed);
      }
      failures.add((pmu ? "As a PMU: " : "As an outstation: ") + feed.trouble() + ".");
    }
    throw new InputException(
        "nothing was learnt. %s Check the address, and give a PMU's --id-code or an outstation's --common-address"
            .formatted(String.join(" ", failures)));
  }

  private static int asked(SurveyFeed feed) {
    var stations = feed.readings().stream().map(r -> r.channel().station()).distinct().toList();
    return stations.size() == 1 ? Integer.parseInt(stations.get(0)) : ALL_STATIONS;
  }

  private static Link outstation(InetSocketAddress peer, int commonAddress) {
    Duration once = Duration.ofHours(1);
    return new OutstationLink(
        peer,
        commonAddress,
        PATIENCE,
        PATIENCE,
        Duration.ofMillis(100),
        Duration.ofSeconds(1),
        once,
        new Freshness(PATIENCE, once, null));
  }

  private static SurveyFeed listen(Link link, SurveyFeed feed) throws InterruptedException {
    var loops = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    var connection = new Connection(link, loops.next(), Runnable::run, feed, feed::lost);
    try {
      connection.start();
      feed.enough().get(PATIENCE.multipliedBy(3).toSeconds(), TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      feed.lost("no measurements came");
    } catch (ExecutionException e) {
      throw new IllegalStateException(e);
    } finally {
      connection.close().await(PATIENCE.toMillis());
      loops.shutdownGracefully(0, PATIENCE.toSeconds(), TimeUnit.SECONDS).await();
    }
    return feed;
  }
}
