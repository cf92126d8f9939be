package io.gridcert.ingest.c37118;

import io.gridcert.ingest.c37118.Station.AnalogChannel;
import io.gridcert.ingest.c37118.Station.DigitalWord;
import io.gridcert.ingest.c37118.Station.PhasorChannel;
import io.gridcert.ingest.signal.Phasor;
import java.nio.ByteBuffer;

/** One station's part of a data frame. Values are decoded when they are asked for. */
public record Values(Station station, ByteBuffer body, int start) {
  /** What a concentrator writes for an integer that it did not receive. */
  static final short ABSENT = Short.MIN_VALUE;

  static final double COUNTS_PER_RADIAN = 1e4;

  public Stat stat() {
    return new Stat(body.getChar(start));
  }

  public Phasor phasor(int index) {
    Format format = station.format();
    PhasorChannel channel = station.phasors().get(index);
    int at = start + station.phasorAt(index);
    if (format.polar()) {
      double magnitude = format.floatPhasors() ? body.getFloat(at) : body.getChar(at);
      return Phasor.polar(magnitude * channel.scale(), Math.toRadians(angleDeg(index)));
    }
    Phasor sent =
        format.floatPhasors()
            ? new Phasor(body.getFloat(at), body.getFloat(at + 4))
            : new Phasor(count(at), count(at + 2));
    return sent.times(Phasor.polar(channel.scale(), -channel.offsetRadians()));
  }

  /** As it was sent, where that was polar: then a phasor of zero still has an angle. */
  public double angleDeg(int index) {
    Format format = station.format();
    int at = start + station.phasorAt(index);
    double second = format.floatPhasors() ? body.getFloat(at + 4) : count(at + 2);
    double radians;
    if (format.polar()) {
      radians = format.floatPhasors() ? second : second / COUNTS_PER_RADIAN;
    } else {
      radians = Math.atan2(second, format.floatPhasors() ? body.getFloat(at) : count(at));
    }
    return Math.toDegrees(radians - station.phasors().get(index).offsetRadians());
  }

  /** Zero but for a polar float, the one format that can hold more than a turn. */
  double sentAngleRad(int index) {
    Format format = station.format();
    int at = start + station.phasorAt(index);
    return format.polar() && format.floatPhasors() && body.getFloat(at) != 0
        ? body.getFloat(at + 4)
        : 0;
  }

  public double frequencyHz() {
    int at = start + station.frequencyAt();
    return station.format().floatFrequency()
        ? body.getFloat(at)
        : station.nominalHz() + body.getShort(at) / 1000.0;
  }

  public double analog(int index) {
    AnalogChannel channel = station.analogs().get(index);
    int at = start + station.analogAt(index);
    double sent = station.format().floatAnalogs() ? body.getFloat(at) : count(at);
    return sent * channel.scale() + channel.offset();
  }

  /** 0 or 1, or NaN for a bit that the configuration says is not in use. */
  public double digital(int index) {
    int word = index / DigitalWord.BITS;
    int bit = index % DigitalWord.BITS;
    return station.digitals().get(word).isValid(bit)
        ? body.getChar(start + station.digitalAt(word)) >> bit & 1
        : Double.NaN;
  }

  private double count(int at) {
    short count = body.getShort(at);
    return count == ABSENT ? Double.NaN : count;
  }
}
