package io.gridcert.stream.oscillation;

import io.gridcert.core.oscillation.DeviceScan;
import io.gridcert.messaging.message.Rejection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which devices have sent samples lately, and which of those could be searched. */
final class SampleCoverage {
  /** Each costs about 35 kB here and in its scanner. */
  static final int MOST_DEVICES = 10_000;

  private static final long FORGET_AFTER_MS = 600_000;
  private static final long REFUSAL_STANDS_MS = 10_000;

  /** A lost batch does not make a device unmeasured. */
  private static final int SEARCH_STANDS_S = 3;

  private static final class SampledDevice {
    long heardAtMs;
    long searchedSecond = Long.MIN_VALUE;
    double bandHz;
  }

  private final Map<String, SampledDevice> devices = new HashMap<>();
  private @Nullable Rejection refusal;
  private long refusedAtMs;
  private long overflowUntilMs;

  /** False if there is no room for another device. */
  boolean heardOf(String device, long nowMs) {
    if (devices.size() >= MOST_DEVICES && !devices.containsKey(device)) {
      overflowUntilMs = nowMs + REFUSAL_STANDS_MS;
      return false;
    }
    devices.computeIfAbsent(device, id -> new SampledDevice()).heardAtMs = nowMs;
    return true;
  }

  void refused(Rejection rejection, long nowMs) {
    refusal = rejection;
    refusedAtMs = nowMs;
    if (rejection.device() != null) {
      heardOf(rejection.device(), nowMs);
    }
  }

  void searched(List<DeviceScan> scans) {
    for (DeviceScan scan : scans) {
      if (scan.watched()) {
        SampledDevice device =
            devices.computeIfAbsent(scan.batch().device(), id -> new SampledDevice());
        device.searchedSecond = scan.batch().second();
        device.bandHz = scan.batch().bandHz();
      }
    }
  }

  void forgetSilent(long nowMs) {
    devices.values().removeIf(device -> nowMs - device.heardAtMs > FORGET_AFTER_MS);
  }

  int size() {
    return devices.size();
  }

  boolean overflows(long nowMs) {
    return nowMs < overflowUntilMs;
  }

  /** The latest, if there has just been one. */
  @Nullable Rejection refusal(long nowMs) {
    return nowMs - refusedAtMs <= REFUSAL_STANDS_MS ? refusal : null;
  }

  boolean isMeasured(String id, long second) {
    SampledDevice device = devices.get(id);
    return device != null && device.searchedSecond >= second - SEARCH_STANDS_S;
  }

  List<String> unmeasured(long second) {
    return devices.keySet().stream().filter(id -> !isMeasured(id, second)).sorted().toList();
  }

  /** How far the slowest measured device can be searched; null if none is measured. */
  @Nullable Double highestHz(long second) {
    return devices.entrySet().stream()
        .filter(each -> isMeasured(each.getKey(), second))
        .map(each -> each.getValue().bandHz)
        .min(Double::compare)
        .orElse(null);
  }
}
