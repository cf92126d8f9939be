package io.gridcert.ingest.c37118;

import java.util.List;

/**
 * What a stream holds.
 *
 * @param timeBase the fractions in a second
 * @param dataRate frames a second, or if negative, seconds a frame
 */
public record Configuration(int idCode, int timeBase, List<Station> stations, int dataRate) {
  int dataBytes() {
    return stations.stream().mapToInt(Station::blockBytes).sum();
  }
}
