package io.gridcert.ingest.c37118;

/** How a station writes its numbers: 32-bit floats or 16-bit integers. */
public record Format(
    boolean polar, boolean floatPhasors, boolean floatAnalogs, boolean floatFrequency) {

  public static Format of(int word) {
    return new Format((word & 1) != 0, (word & 2) != 0, (word & 4) != 0, (word & 8) != 0);
  }

  int word() {
    return (polar ? 1 : 0)
        | (floatPhasors ? 2 : 0)
        | (floatAnalogs ? 4 : 0)
        | (floatFrequency ? 8 : 0);
  }

  int phasorBytes() {
    return floatPhasors ? 8 : 4;
  }

  int analogBytes() {
    return floatAnalogs ? 4 : 2;
  }

  /** The frequency and its rate of change. */
  int frequencyBytes() {
    return floatFrequency ? 8 : 4;
  }
}
