package io.gridcert.ingest.mapping;

import io.gridcert.core.judge.Estimate.Quality;
import io.gridcert.ingest.signal.Channel.Kind;
import io.gridcert.ingest.signal.Phasor;
import io.gridcert.ingest.signal.Scan;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A group of channels that are read together, and are as good as the worst of them. */
final class ChannelGroup {
  private final ChannelIndex index;
  private final Consumer<String> hints;
  private final AngleUnitCheck angleUnits = new AngleUnitCheck();
  private int[] channels = new int[0];

  ChannelGroup(ChannelIndex index, Consumer<String> hints) {
    this.index = index;
    this.hints = hints;
  }

  ToDoubleFunction<Scan> scalar(Scalar scalar, Kind kind) {
    int channel = add(scalar.channel(), kind);
    return scan -> scan.value(channel) * scalar.scale() + scalar.offset();
  }

  /** {@code wrongUnit} is the one that suggests a mix-up of voltage and current. */
  Function<Scan, Phasor> phasor(PhasorName name, String wrongUnit) {
    if (name instanceof PhasorName.Polar polar) {
      var magnitude = scalar(polar.magnitude(), Kind.ANALOG);
      var radians = scalar(polar.radians(), Kind.ANALOG);
      if (Math.abs(polar.radians().scale()) == 1) {
        angleUnits.watch(radians);
      }
      return scan -> Phasor.polar(magnitude.applyAsDouble(scan), radians.applyAsDouble(scan));
    }
    if (name instanceof PhasorName.Rectangular parts) {
      var real = scalar(parts.real(), Kind.ANALOG);
      var imaginary = scalar(parts.imaginary(), Kind.ANALOG);
      return scan -> new Phasor(real.applyAsDouble(scan), imaginary.applyAsDouble(scan));
    }
    ChannelName whole = ((PhasorName.Whole) name).channel();
    int channel = add(whole, Kind.PHASOR);
    if (index.channel(channel).unit().equals(wrongUnit)) {
      hints.accept(
          "the channel '%s' is in %s; are voltage and current swapped?"
              .formatted(whole.name(), wrongUnit));
    }
    angleUnits.watch(scan -> scan.sentAngleRad(channel));
    return scan -> scan.phasor(channel);
  }

  boolean hasAnglesInDegrees(Scan scan) {
    return angleUnits.findsDegrees(scan, quality(scan) != Quality.GOOD);
  }

  /** Hints why the source has flagged a channel. */
  void explainQuality(Scan scan) {
    for (int channel : channels) {
      String cause = scan.quality(channel) == Quality.GOOD ? null : scan.qualityCause(channel);
      if (cause != null) {
        hints.accept(cause);
        return;
      }
    }
  }

  Quality quality(Scan scan) {
    Quality worst = Quality.GOOD;
    for (int channel : channels) {
      worst = worse(worst, scan.quality(channel));
    }
    return worst;
  }

  double clockErrorSeconds(Scan scan) {
    double worst = 0;
    for (int channel : channels) {
      worst = Math.max(worst, scan.clockErrorSeconds(channel));
    }
    return worst;
  }

  /** Whether one station, and so one clock, measures both groups. */
  boolean sharesClockWith(ChannelGroup other) {
    var mine = index.channel(channels[0]);
    var theirs = index.channel(other.channels[0]);
    return mine.station().equals(theirs.station()) && mine.stationId().equals(theirs.stationId());
  }

  static Quality worse(Quality a, Quality b) {
    return a.compareTo(b) >= 0 ? a : b;
  }

  private int add(ChannelName name, Kind kind) {
    int channel = index.find(name, kind);
    channels = Arrays.copyOf(channels, channels.length + 1);
    channels[channels.length - 1] = channel;
    return channel;
  }
}
