package io.gridcert.ingest.mapping;

import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.judge.Estimate.Quality;
import io.gridcert.ingest.estimator.Sample;
import io.gridcert.ingest.signal.Channel.Kind;
import io.gridcert.ingest.signal.Scan;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A mapping whose names have been found among a source's channels. */
public final class Binding {
  private static final double IDLE_SHARE_OF_RATING = 0.03;
  private static final double IDLE_MVA_WITH_NO_RATING = 0.1;

  /** A switch's channel, which reads 1 for closed and 0 for open. */
  private record SwitchChannel(ChannelGroup taps, ToDoubleFunction<Scan> value) {
    /** Null if the position is not known. */
    @Nullable Boolean isClosed(Scan scan) {
      double position = value.applyAsDouble(scan);
      boolean known = taps.quality(scan) == Quality.GOOD && (position == 0 || position == 1);
      return known ? position == 1 : null;
    }
  }

  private final Consumer<String> hints;
  private final ChannelGroup taps;
  private final TerminalMeter meter;
  private final double idleMva;
  private final boolean zerosMayBeFiller;
  private final @Nullable SwitchChannel breaker;
  private final @Nullable SwitchChannel controller;

  /** Once the mapping has given sound values, an odd voltage is an event, and no wrong base. */
  private boolean fitted;

  /**
   * Throws an InputException that lists the channels, if a name is not among them.
   *
   * @param hints hears what looks like a mistake in the mapping, as often as it shows
   */
  public Binding(Mapping mapping, ChannelIndex index, Consumer<String> hints) {
    this.hints = hints;
    this.taps = new ChannelGroup(index, hints);
    Double ratingMva = mapping.profile().ratingMva();
    this.idleMva = ratingMva == null ? IDLE_MVA_WITH_NO_RATING : IDLE_SHARE_OF_RATING * ratingMva;
    this.zerosMayBeFiller = !mapping.profile().held();
    this.meter =
        mapping.measurement() instanceof Measurement.Phasors phasors
            ? new PhasorMeter(
                phasors, mapping.baseKv(), idleMva, taps, new ChannelGroup(index, hints))
            : powers((Measurement.Powers) mapping.measurement(), mapping.baseKv(), taps);
    this.breaker = bind(mapping.inService(), new ChannelGroup(index, hints));
    this.controller = bind(mapping.controllerInService(), new ChannelGroup(index, hints));
  }

  public double clockErrorSeconds(Scan scan) {
    return taps.clockErrorSeconds(scan);
  }

  public Sample sample(Scan scan, long timeMicros) {
    TerminalMeter.TerminalReading reading = meter.read(scan);
    Boolean closed = breaker == null ? Boolean.TRUE : breaker.isClosed(scan);
    Quality quality = taps.quality(scan);
    if (quality != Quality.GOOD) {
      taps.explainQuality(scan);
    }
    if (quality != Quality.BAD) {
      quality = ChannelGroup.worse(quality, plausibility(reading, closed));
    }
    return new Sample(
        timeMicros,
        reading.point(),
        reading.angleDeg(),
        reading.angleErrorDeg(),
        quality,
        closed == null || closed,
        controller == null ? null : controller.isClosed(scan));
  }

  private Quality plausibility(TerminalMeter.TerminalReading reading, @Nullable Boolean closed) {
    OperatingPoint point = reading.point();
    boolean open = closed != null && !closed;
    // A concentrator fills a lost PMU's place with zeros, and its breaker bit is then zero too.
    boolean dead = open && point.v() == 0 && !zerosMayBeFiller;
    if (!(point.isPhysical() || dead) || !Double.isFinite(point.pMw() + point.qMvar())) {
      return Quality.BAD;
    }
    String doubt;
    if (closed == null) {
      doubt = "the breaker's position is not valid";
    } else if (open) {
      boolean idle =
          Math.max(reading.currentMva(), Math.hypot(point.pMw(), point.qMvar())) <= idleMva;
      doubt =
          idle ? null : "the breaker reads open while power flows; does it need 'invert: true'?";
    } else {
      doubt = reading.doubt() != null ? reading.doubt() : VoltageBaseHint.of(point.v());
    }
    if (doubt == null) {
      fitted |= !open;
      return Quality.GOOD;
    }
    if (!fitted || open || closed == null || reading.doubt() != null) {
      hints.accept(doubt);
    }
    return Quality.SUSPECT;
  }

  private static TerminalMeter powers(Measurement.Powers powers, double baseKv, ChannelGroup taps) {
    var kv = taps.scalar(powers.kv(), Kind.ANALOG);
    var p = taps.scalar(powers.pMw(), Kind.ANALOG);
    var q = taps.scalar(powers.qMvar(), Kind.ANALOG);
    return scan ->
        new TerminalMeter.TerminalReading(
            new OperatingPoint(
                kv.applyAsDouble(scan) / baseKv, p.applyAsDouble(scan), q.applyAsDouble(scan)),
            Double.NaN,
            0,
            0,
            null);
  }

  private static @Nullable SwitchChannel bind(@Nullable Scalar bit, ChannelGroup taps) {
    return bit == null ? null : new SwitchChannel(taps, taps.scalar(bit, Kind.DIGITAL));
  }
}
