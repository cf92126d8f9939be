package io.gridcert.messaging.message;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.ALWAYS;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.gridcert.core.judge.DeviceState;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one device. It goes out on each change, and about once a second.
 *
 * @param time the estimate's own time; with no estimate, when the status was issued
 * @param reason a code such as {@code controller-off}
 * @param detail the reason as a clause for an operator
 * @param v with pMw and qMvar, the device's own point, inside any installed controller; null if it
 *     is not known or is stale
 * @param angleDeg as the estimate gave it, on the side that it measured
 * @param wayBack only while outside the region, and only if something is proved at this voltage
 * @param secondsToBoundary only while the headroom has a clear falling trend
 * @param source of the estimate, if it named one
 * @param ageMs of the estimate when the status was issued; null if there is none
 * @param validUntil after this moment a reader must show the device as UNKNOWN
 */
public record Status(
    String device,
    Instant time,
    DeviceState state,
    String reason,
    String detail,
    @JsonInclude(ALWAYS) @Nullable Double headroom,
    @JsonInclude(ALWAYS) @Nullable Double v,
    @JsonInclude(ALWAYS) @Nullable Double pMw,
    @JsonInclude(ALWAYS) @Nullable Double qMvar,
    @Nullable Double angleDeg,
    @JsonInclude(ALWAYS) @Nullable Double dutyMva,
    @Nullable WayBack wayBack,
    @Nullable Double secondsToBoundary,
    @Nullable String source,
    @Nullable Long ageMs,
    String bundleHash,
    Instant issuedAt,
    Instant validUntil)
    implements Message {

  public Status {
    requireNonNull(device, "device");
    requireNonNull(time, "time");
    requireNonNull(state, "state");
    requireNonNull(reason, "reason");
    requireNonNull(detail, "detail");
    requireNonNull(bundleHash, "bundleHash");
    requireNonNull(issuedAt, "issuedAt");
    requireNonNull(validUntil, "validUntil");
  }

  /** The state that a reader may show at this moment. */
  public DeviceState stateAt(Instant now) {
    return now.isAfter(validUntil) ? DeviceState.UNKNOWN : state;
  }
}
