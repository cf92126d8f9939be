package io.gridcert.offline.design;

import io.gridcert.core.api.Internal;
import io.gridcert.core.catalog.DeviceKind;
import io.gridcert.core.device.Box;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.Interval;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.offline.atlas.Boxes;
import io.gridcert.offline.kyp.Plant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What is asked of a device's certificate, with the defaults filled in.
 *
 * @param envelope null for a pinned index with neither a dispatch nor an envelope
 * @param domain it holds the envelope
 */
public record Scope(@Nullable Envelope envelope, Box domain) {
  /**
   * How far a default domain reaches past the rating and the envelope, so that its own edge is
   * never NEAR.
   */
  private static final double RIM = 0.1;

  private static final double VOLTAGE_RIM = 0.02;

  /** From this many states on, a machine's default domain is the one that its atlas can afford. */
  private static final int LARGE_STATES = 10;

  /** Where an idle unit is taken to run, in turn, as shares of its rating. */
  private static final double[] IDLE_POWERS = {0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1};

  public static Scope of(Device device) {
    return of(device, IDLE_POWERS[0], ratedRange(device));
  }

  /** The same, but in turned ports or for a large model the defaults are fitted to the plant. */
  @Internal
  public static Scope of(Device device, Plant plant) {
    if (!plant.isCompact()) {
      return of(device);
    }
    double rating = device.ratingMva();
    double idlePower =
        Arrays.stream(IDLE_POWERS)
            .filter(share -> plant.limitReached(new OperatingPoint(1, share * rating, 0)).isEmpty())
            .findFirst()
            .orElse(IDLE_POWERS[0]);
    Box rated = ratedRange(device);
    boolean large = device.kind() == DeviceKind.MACHINE && plant.model().states() >= LARGE_STATES;
    return of(
        device,
        idlePower,
        large
            ? new Box(
                new Interval(0.9, 1.1), rated.pMw(), new Interval(-0.4 * rating, 0.7 * rating))
            : rated);
  }

  private static Scope of(Device device, double idlePower, Box rated) {
    Envelope envelope = envelope(device, idlePower);
    Box given = device.domain();
    if (given != null) {
      return new Scope(envelope, envelope == null ? given : given.hull(envelope.box()));
    }
    return new Scope(
        envelope,
        envelope == null
            ? rated
            : rated.hull(Boxes.padded(envelope.box(), VOLTAGE_RIM, RIM * device.ratingMva())));
  }

  @Internal
  public static Box usualEnvelope(OperatingPoint centre, double ratingMva) {
    return new Box(
        Interval.around(centre.v(), Math.min(0.05, centre.v() / 2)),
        Interval.around(centre.pMw(), 0.2 * ratingMva),
        Interval.around(centre.qMvar(), 0.15 * ratingMva));
  }

  private static @Nullable Envelope envelope(Device device, double idlePower) {
    PhasorPoint dispatch = device.dispatch();
    Box given = device.envelope();
    if (given != null) {
      return Envelope.around(
          dispatch == null ? given.at(0.5, 0.5, 0.5) : dispatch.withoutAngle(), given);
    }
    if (dispatch == null && device.index() != null) {
      return null;
    }
    double rating = device.ratingMva();
    OperatingPoint centre =
        dispatch == null ? new OperatingPoint(1, idlePower * rating, 0) : dispatch.withoutAngle();
    Box usual = usualEnvelope(centre, rating);
    Box domain = device.domain();
    return new Envelope(
        centre, domain != null && domain.contains(centre) ? Boxes.overlap(usual, domain) : usual);
  }

  /**
   * An inverter may charge at its full rating, and so may a machine that is dispatched as a pump.
   */
  private static Box ratedRange(Device device) {
    double rating = device.ratingMva();
    PhasorPoint dispatch = device.dispatch();
    boolean absorbs =
        device.kind() != DeviceKind.MACHINE || (dispatch != null && dispatch.pMw() < -RIM * rating);
    return new Box(
        new Interval(0.85, 1.15),
        new Interval(-RIM * rating - (absorbs ? rating : 0), RIM * rating + rating),
        new Interval(-rating, rating));
  }
}
