package io.gridcert.core.bundle;

import io.gridcert.core.device.BiasedController;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.core.region.AtlasRegion;
import io.gridcert.core.region.LoadRegion;
import io.gridcert.core.region.Region;
import java.util.List;
import java.util.Optional;

/**
 * All that is needed to judge one device.
 *
 * @param hash SHA-256 of the other parts
 * @param recipe the method and settings that made the proof; with the same device and recipe, it
 *     can be reused
 */
public record Certificate(
    String hash, Device device, String recipe, Proof proof, List<String> warnings) {
  public Certificate {
    warnings = List.copyOf(warnings);
    if (proof instanceof Proof.Storage storage
        && device.controllerInstalled()
        && !storage.index().equals(device.index())) {
      throw new InputException("the proof is for another index than the installed controller's");
    }
  }

  /** A certificate with its hash computed. */
  public static Certificate of(Device device, String recipe, Proof proof, List<String> warnings) {
    String hash = BundleJson.hashOf(new Certificate("", device, recipe, proof, warnings));
    return new Certificate(hash, device, recipe, proof, warnings);
  }

  /** A new region for the calling thread, or none if the device was refused. */
  public Optional<Region> newRegion() {
    if (proof instanceof Proof.Storage storage) {
      return Optional.of(new AtlasRegion(device, storage.index(), storage.atlas()));
    }
    if (proof instanceof Proof.Refused) {
      return Optional.empty();
    }
    if (device.modelOn(device.ratingMva()) instanceof ZipLoad load) {
      return Optional.of(new LoadRegion(load, device.ratingMva()));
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
    return bias == null
        ? Optional.empty()
        : index()
            .map(i -> new BiasedController(i.controller(), device.port(), device.baseMva(), bias));
  }

  /** Whether the proof rests on a controller that is not in the hardware. */
  public boolean restsOnProposedController() {
    return proof instanceof Proof.Storage && !device.controllerInstalled();
  }
}
