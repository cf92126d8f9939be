package io.gridcert.ingest.comtrade;

import java.time.Instant;
import java.util.List;

/**
 * The content of a {@code .cfg} file.
 *
 * @param rates empty if only the time stamps give the samples' times
 * @param start the time of the first sample
 * @param zoneKnown false if the file names no zone, and UTC was assumed
 * @param stampSeconds the unit of the data file's time stamps
 */
public record Header(
    String station,
    int revision,
    List<Analog> analogs,
    List<String> digitals,
    double lineHz,
    List<Rate> rates,
    long samples,
    Instant start,
    boolean zoneKnown,
    Encoding encoding,
    double stampSeconds,
    double clockErrorSeconds) {

  /**
   * The primary value is the stored one, times the scale, plus the offset.
   *
   * @param unit with kV and kA turned into V and A
   * @param largest the largest stored value that the file declares
   */
  public record Analog(
      String name, String unit, double scale, double offset, double skewSeconds, double largest) {}

  /** Samples are numbered from 1. */
  public record Rate(double hz, long lastSample) {}

  /** How the {@code .dat} file is written. */
  public enum Encoding {
    ASCII,
    BINARY,
    BINARY32,
    FLOAT32
  }
}
