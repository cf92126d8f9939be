package io.gridcert.ingest.signal;

/**
 * One thing that a source measures.
 *
 * @param station the PMU's name or the outstation's common address; empty if the source has none
 * @param stationId a second name for the station, such as a PMU's IDCODE; may be empty
 * @param unit empty if the source does not say
 */
public record Channel(String station, String stationId, String name, Kind kind, String unit) {
  /** What a channel's values are. */
  public enum Kind {
    PHASOR,
    ANALOG,
    DIGITAL
  }
}
