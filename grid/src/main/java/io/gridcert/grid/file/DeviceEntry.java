package io.gridcert.grid.file;

import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.failure.InputException;
import io.gridcert.grid.conditions.NetworkConditions;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A device as the grid file has it, before the power flow completes its dispatch.
 *
 * @param place its file, line and id, for messages
 * @param unit the network's unit that it stands for, if the file says which
 */
record DeviceEntry(Device device, String place, @Nullable String unit, GivenDispatch given) {
  /** The parts of a dispatch that the file gives. */
  record GivenDispatch(
      @Nullable Double v, @Nullable Double angleDeg, @Nullable Double pMw, @Nullable Double qMvar) {
    static final GivenDispatch NOTHING = new GivenDispatch(null, null, null, null);

    boolean hasPower() {
      return pMw != null && qMvar != null;
    }

    PhasorPoint orElse(PhasorPoint other) {
      return new PhasorPoint(
          Objects.requireNonNullElse(v, other.v()),
          Objects.requireNonNullElse(angleDeg, other.angleDeg()),
          Objects.requireNonNullElse(pMw, other.pMw()),
          Objects.requireNonNullElse(qMvar, other.qMvar()));
    }
  }

  boolean isLoad() {
    return NetworkConditions.isLoad(device);
  }

  int bus() {
    Integer bus = device.bus();
    if (bus == null) {
      throw fault("'bus' is missing; with a network, say where each device is");
    }
    return bus;
  }

  /** The device, with what the file leaves out of its dispatch taken from this terminal. */
  Device dispatchedAt(PhasorPoint terminal) {
    return device.toBuilder().dispatch(given.orElse(terminal)).build();
  }

  /** The device where no power flow reaches it. */
  Device alone() {
    if (given.equals(GivenDispatch.NOTHING)) {
      return device;
    }
    if (given.v == null || !given.hasPower()) {
      throw fault("no power flow completes this dispatch; give all of v, pMw and qMvar");
    }
    return dispatchedAt(new PhasorPoint(1, 0, 0, 0));
  }

  /** Refuses a device for which nothing says what to certify. */
  void requireSomethingToCertify(String why) {
    if (!isLoad()
        && given.equals(GivenDispatch.NOTHING)
        && device.envelope() == null
        && device.index() == null) {
      throw fault(why + ", so it has no operating point; add 'dispatch', 'envelope' or 'index'");
    }
  }

  InputException fault(String message) {
    return new InputException(message).at(place);
  }
}
