package io.gridcert.stream.signal;

import io.gridcert.core.api.Internal;
import io.gridcert.messaging.message.Alert;
import io.gridcert.stream.input.Share;
import java.util.List;
import java.util.Set;

/** A summary or a change. No signal is sent for each estimate. */
public sealed interface Signal
    permits Report,
        Signal.Alarm,
        Signal.Standing,
        Signal.Lost,
        Signal.Back,
        Signal.LastingTroubles,
        Signal.OscillationNews,
        Signal.Roster {
  /** An event that is published unless the alerts topic already tells the same. */
  record Alarm(Alert alert) implements Signal {}

  /** An alarm that was raised earlier is still active at this time, by its own clock. */
  record Standing(Alert raised, long timeMs) implements Signal {}

  /**
   * A device has no fresh and usable estimate.
   *
   * @param sinceMs when the last one went stale
   * @param source of the last one; empty if it named none
   */
  record Lost(String device, long sinceMs, String reason, String source, String certificateHash)
      implements Signal {}

  /** A device has had usable estimates for the off-delay. It is also sent once after each start. */
  record Back(String device) implements Signal {}

  /**
   * All of a device's troubles of one kind that have lasted long enough for an alarm. It is sent on
   * each change, and once after each start.
   *
   * @param atMs the time of the record that showed this, which a replay repeats
   * @param troubles for CLOCK_FAULT one for each source, and otherwise at most one
   */
  @Internal
  record LastingTroubles(Alert.Kind kind, String device, long atMs, List<AffectedDevice> troubles)
      implements Signal {}

  /**
   * All oscillations as of one second of the samples, which a replay repeats.
   *
   * @param searched whether any device had enough good samples in that second
   * @param active each as it would be raised now
   * @param ended the clearings of that second
   * @param swinging the devices that take part in any
   */
  @Internal
  record OscillationNews(
      long atMs, boolean searched, List<Alert> active, List<Alert> ended, Set<String> swinging)
      implements Signal {}

  /** The devices of a share, in the bundle that its subtask has just taken up. */
  record Roster(Share share, String bundleHash, Set<String> devices) implements Signal {
    /** Whether this says that the device is no longer in the bundle. */
    public boolean dropped(String device) {
      return share.contains(device) && !devices.contains(device);
    }
  }
}
