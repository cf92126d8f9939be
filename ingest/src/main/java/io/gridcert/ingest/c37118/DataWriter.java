package io.gridcert.ingest.c37118;

import io.gridcert.ingest.c37118.Station.AnalogChannel;
import io.gridcert.ingest.c37118.Station.PhasorChannel;
import io.gridcert.ingest.signal.Phasor;
import java.nio.ByteBuffer;
import java.util.List;

/** Writes data frames. */
public final class DataWriter {
  /** One station's values, in the order of its channels. */
  public record Block(
      int stat,
      List<Phasor> phasors,
      double frequencyHz,
      List<Double> analogs,
      List<Integer> digitalWords) {}

  private DataWriter() {}

  public static Frame frame(Configuration configuration, long timeMicros, List<Block> blocks) {
    if (blocks.size() != configuration.stations().size()) {
      throw new IllegalArgumentException("a data frame needs one block for each station");
    }
    ByteBuffer out = ByteBuffer.allocate(configuration.dataBytes());
    for (int i = 0; i < blocks.size(); i++) {
      block(out, configuration.stations().get(i), blocks.get(i));
    }
    return Frame.at(
        timeMicros, configuration.timeBase(), Frame.DATA, 2, configuration.idCode(), out);
  }

  private static void block(ByteBuffer out, Station station, Block block) {
    Format format = station.format();
    out.putChar((char) block.stat());
    for (int i = 0; i < station.phasors().size(); i++) {
      phasor(out, format, station.phasors().get(i), block.phasors().get(i));
    }
    if (format.floatFrequency()) {
      out.putFloat((float) block.frequencyHz()).putFloat(0);
    } else {
      out.putShort(count(1000 * (block.frequencyHz() - station.nominalHz()))).putShort((short) 0);
    }
    for (int i = 0; i < station.analogs().size(); i++) {
      AnalogChannel channel = station.analogs().get(i);
      double sent = (block.analogs().get(i) - channel.offset()) / channel.scale();
      if (format.floatAnalogs()) {
        out.putFloat((float) sent);
      } else {
        out.putShort(count(sent));
      }
    }
    for (int i = 0; i < station.digitals().size(); i++) {
      out.putShort(block.digitalWords().get(i).shortValue());
    }
  }

  private static void phasor(ByteBuffer out, Format format, PhasorChannel channel, Phasor value) {
    Phasor sent = value.times(Phasor.polar(1 / channel.scale(), channel.offsetRadians()));
    if (format.floatPhasors()) {
      out.putFloat((float) (format.polar() ? sent.magnitude() : sent.re()));
      out.putFloat((float) (format.polar() ? sent.radians() : sent.im()));
    } else if (format.polar()) {
      long magnitude = Math.round(sent.magnitude());
      double angle = magnitude > 0xFFFF ? Double.NaN : sent.radians() * Values.COUNTS_PER_RADIAN;
      out.putChar((char) magnitude).putShort(count(angle));
    } else {
      out.putShort(count(sent.re())).putShort(count(sent.im()));
    }
  }

  /** What does not fit is sent as absent, never as another number. */
  private static short count(double value) {
    return Math.abs(value) <= Short.MAX_VALUE ? (short) Math.round(value) : Values.ABSENT;
  }
}
