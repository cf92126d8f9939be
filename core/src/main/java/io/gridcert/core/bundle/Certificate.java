package io.gridcert.core.bundle;

import io.gridcert.core.api.Internal;
import io.gridcert.core.catalog.DeviceKind;
import io.gridcert.core.device.BiasedController;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.core.region.AtlasRegion;
import io.gridcert.core.region.BookedLoadRegion;
import io.gridcert.core.region.InfiniteBusRegion;
import io.gridcert.core.region.LoadRegion;
import io.gridcert.core.region.Region;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that is needed to judge one device.
 *
 * @param hash SHA-256 of the other parts
 * @param recipe the method and settings that made the proof; with the same device and recipe, it
 *     can be reused
 * @param booking null where the network's proof books no margins
 */
public record Certificate(
    String hash,
    Device device,
    String recipe,
    Proof proof,
    List<String> warnings,
    @Nullable TerminalBooking booking) {
  private static final String PENDING = "pending";

  public Certificate {
    warnings = List.copyOf(warnings);
    if (proof instanceof Proof.Storage storage
        && device.controllerInstalled()
        && !storage.index().equals(device.index())) {
      throw new InputException("the proof is for another index than the installed controller's");
    }
    if (proof instanceof Proof.Storage storage
        && (device.isUncontrolled() || (booking != null && !booking.controlled()))
        && (storage.index().rho() != 0
            || (booking != null && booking.margin() > storage.index().sigma()))) {
      throw new InputException(
          "the device has no controller, and is booked at more than its proof gives");
    }
    if (booking != null
        && device.controllerInstalled()
        && (!booking.controlled()
            || booking.margin() != Objects.requireNonNullElse(device.margin(), 0.0))) {
      throw new InputException("the booking is for another margin than the installed controller's");
    }
  }

  public Certificate(
      String hash, Device device, String recipe, Proof proof, List<String> warnings) {
    this(hash, device, recipe, proof, warnings, null);
  }

  /** A certificate with its hash computed. */
  public static Certificate of(Device device, String recipe, Proof proof, List<String> warnings) {
    return new Certificate("", device, recipe, proof, warnings).booked(null);
  }

  /** Stands in for one that is being computed: it carries the model, and proves nothing. */
  @Internal
  public static Certificate pending(Device device) {
    return of(
        device, PENDING, new Proof.Refused("Its certificate is still being computed."), List.of());
  }

  @Internal
  public boolean isPending() {
    return recipe.equals(PENDING);
  }

  /** This certificate with another booking, and its hash computed again. */
  @Internal
  public Certificate booked(@Nullable TerminalBooking other) {
    String newHash = BundleJson.hashOf(new Certificate("", device, recipe, proof, warnings, other));
    return new Certificate(newHash, device, recipe, proof, warnings, other);
  }

  /** The device with its booking pinned, as the proof takes it to be. */
  @Internal
  public Device bookedDevice() {
    return booking == null
        ? device
        : device.toBuilder().margin(booking.margin()).controlled(booking.controlled()).build();
  }

  /** What the device lends the network, or owes it if negative, on its {@code baseMva}. */
  @Internal
  public double bookedMargin() {
    if (booking != null) {
      return booking.margin();
    }
    return device.isUncontrolled()
        ? index().map(PassivityIndex::sigma).orElse(0.0)
        : Objects.requireNonNullElse(device.margin(), 0.0);
  }

  /** A new region for the calling thread, or none if the device was refused. */
  public Optional<Region> newRegion() {
    if (proof instanceof Proof.Storage storage) {
      return Optional.of(
          new AtlasRegion(device, storage.index(), storage.atlas(), storage.outlines()));
    }
    if (proof instanceof Proof.Refused) {
      return Optional.empty();
    }
    if (device.kind() == DeviceKind.INFINITE_BUS) {
      return Optional.of(new InfiniteBusRegion(device.ratingMva()));
    }
    if (device.modelOn(device.ratingMva()) instanceof ZipLoad load) {
      double rating = device.ratingMva();
      return Optional.of(
          booking == null && device.portAngleDeg() == null
              ? new LoadRegion(load, rating)
              : new BookedLoadRegion(
                  load, rating, device.portAngleRad(), bookedMargin() * device.baseMva() / rating));
    }
    throw new InputException("a dynamic device has no closed-form proof");
  }

  /** The index on the device's {@code baseMva}, if the proof has one. */
  public Optional<PassivityIndex> index() {
    return proof instanceof Proof.Storage storage ? Optional.of(storage.index()) : Optional.empty();
  }

  /** The controller, proposed or installed, if there is an index and a dispatch to bias it at. */
  public Optional<BiasedController> controller() {
    PhasorPoint bias = device.dispatch();
    Device booked = bookedDevice();
    return bias == null || booked.isUncontrolled()
        ? Optional.empty()
        : index().map(i -> booked.controllerAt(i, bias));
  }

  /** Whether the proof rests on a controller that is not in the hardware. */
  public boolean restsOnProposedController() {
    return proof instanceof Proof.Storage
        && !device.controllerInstalled()
        && (booking == null ? !device.isUncontrolled() : booking.controlled());
  }

  /** Whether its region is of a device as it might be, and so no ground for action. */
  @Internal
  public boolean isStudy() {
    return restsOnProposedController() || !device.simplified().isEmpty();
  }

  /** Whether its region rests on what the grid's controllers lend the network. */
  @Internal
  public boolean borrowsMargin() {
    return booking != null && !booking.controlled();
  }
}
