package io.gridcert.ingest.discovery;

import io.gridcert.ingest.signal.Channel;
import io.gridcert.ingest.signal.Phasor;
import java.util.List;

/**
 * A channel with one of its values.
 *
 * @param reference what names it within its station: its name, or its position if names repeat
 * @param value NaN for a phasor channel
 * @param phasor missing for any other
 */
record ChannelReading(Channel channel, String reference, double value, Phasor phasor) {
  /** Equal for the channels of one station. */
  List<String> station() {
    return List.of(channel.station(), channel.stationId());
  }
}
