package io.gridcert.ingest.c37118;

import java.util.ArrayList;
import java.util.List;

/** One PMU of a stream, as its configuration describes it. */
public record Station(
    String name,
    int idCode,
    Format format,
    List<PhasorChannel> phasors,
    List<AnalogChannel> analogs,
    List<DigitalWord> digitals,
    int nominalHz,
    int changeCount) {

  static final int STAT_BYTES = 2;

  /** The true phasor is the one sent, times the scale and turned back by the offset. */
  public record PhasorChannel(String name, boolean current, double scale, double offsetRadians) {
    public String unit() {
      return current ? "A" : "V";
    }
  }

  /** The true value is the one sent, times the scale, plus the offset. */
  public record AnalogChannel(String name, double scale, double offset) {}

  /** Sixteen names, from the lowest bit up, and a mask of the bits in use. */
  public record DigitalWord(List<String> names, int validMask) {
    public static final int BITS = 16;

    /** Many PMUs leave the mask empty, which then says nothing. */
    boolean isValid(int bit) {
      return validMask == 0 || (validMask >> bit & 1) != 0;
    }
  }

  /** Of every word in turn. A bit with no name is called by its position, from {@code #1}. */
  public List<String> digitalNames() {
    List<String> names = new ArrayList<>();
    for (DigitalWord word : digitals) {
      word.names().forEach(bit -> names.add(bit.isEmpty() ? "#" + (names.size() + 1) : bit));
    }
    return names;
  }

  int phasorAt(int index) {
    return STAT_BYTES + index * format.phasorBytes();
  }

  int frequencyAt() {
    return phasorAt(phasors.size());
  }

  int analogAt(int index) {
    return frequencyAt() + format.frequencyBytes() + index * format.analogBytes();
  }

  int digitalAt(int word) {
    return analogAt(analogs.size()) + 2 * word;
  }

  /** The length of this station's part of a data frame. */
  int blockBytes() {
    return digitalAt(digitals.size());
  }
}
