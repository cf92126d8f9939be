package io.gridcert.stream.signal;

import io.gridcert.core.api.Internal;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.Modes;
import io.gridcert.stream.input.Share;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A summary or a change. No signal is sent for each estimate. */
public sealed interface Signal
    permits Report,
        Signal.Alarm,
        Signal.Standing,
        Signal.Lost,
        Signal.Back,
        Signal.LastingTroubles,
        Signal.OscillationNews,
        Signal.PmuChanges,
        Signal.Revised,
        Signal.StudiedOutages,
        Signal.AsBuiltEvidence,
        Signal.NetworkInForce,
        Signal.MisnamedDevice,
        Signal.CountedModes,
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

  /** The PMUs that have just fallen silent, and those that have just proved to be sending. */
  @Internal
  record PmuChanges(List<AffectedDevice> lost, List<String> back) implements Signal {}

  /** A raising. If the alarm is active already, it takes these words and keeps its id. */
  @Internal
  record Revised(Alert alert) implements Signal {}

  /** All the outages that are counted. Any other's alarm can never clear by itself. */
  @Internal
  record StudiedOutages(Set<String> outages) implements Signal {}

  /**
   * What the count has to say to the verdict. It is sent three times a second, and on each change.
   *
   * @param doubt why the network in force is not known; null if it is
   * @param counted whether the present point's modes are known
   * @param growing the mode that grows fastest, in words; null if none was found
   */
  @Internal
  record AsBuiltEvidence(
      String bundleHash,
      long issuedAtMs,
      @Nullable String doubt,
      boolean counted,
      @Nullable String growing)
      implements Signal {}

  /**
   * The network whose conditions the verdict needs from now on.
   *
   * @param snapshot a {@link SnapshotNetwork} as JSON, which the grid's task has no time to parse;
   *     null for the bundle's own
   */
  @Internal
  @SuppressWarnings("ArrayRecordComponent")
  record NetworkInForce(String bundleHash, byte @Nullable [] snapshot) implements Signal {}

  /**
   * A record came under an id that is nearly this device's, and could not be judged.
   *
   * @param holdMs for how long it speaks against a green
   */
  @Internal
  record MisnamedDevice(String meant, long holdMs) implements Signal {}

  /** The count's finding, which the grid's task holds against the active alarms. */
  @Internal
  record CountedModes(Modes modes) implements Signal {}

  /** The devices of a share, in the bundle that its subtask has just taken up. */
  record Roster(Share share, String bundleHash, Set<String> devices) implements Signal {
    /** Whether this says that the device is no longer in the bundle. */
    public boolean dropped(String device) {
      return share.contains(device) && !devices.contains(device);
    }
  }
}
