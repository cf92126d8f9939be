package io.gridcert.dashboards.alarms;

import io.gridcert.core.api.Internal;
import io.gridcert.core.text.IsoTime;
import io.gridcert.dashboards.state.Moment;
import io.gridcert.messaging.message.Alert;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Enters a silent job in the alarm book, since the job cannot report it. For one thread. */
@Internal
public final class JobSilenceAlarm {
  /** After the last verdict has expired. */
  static final long DELAY_MS = 5000;

  /** A job that is started with the console needs time to come up. */
  static final long FIRST_DELAY_MS = 90_000;

  private final AlarmBook book;
  private @Nullable Moment silentSince;
  private @Nullable Alert active;
  private boolean everHeard;

  public JobSilenceAlarm(AlarmBook book) {
    this.book = book;
  }

  /**
   * Raises or clears the alarm.
   *
   * @param lastHeard the stamp of the job's last word. It makes the id, so that an acknowledgement
   *     at one console holds at the others
   */
  public void update(boolean heard, Optional<Instant> lastHeard, Moment now) {
    if (heard) {
      if (active != null) {
        book.accept(active.cleared(now.wall(), "The job is heard again.", now.wall()));
      }
      active = null;
      silentSince = null;
      everHeard = true;
      return;
    }
    silentSince = silentSince == null ? now : silentSince;
    long silentMs = now.monotonicMs() - silentSince.monotonicMs();
    if (active == null && silentMs >= (everHeard ? DELAY_MS : FIRST_DELAY_MS)) {
      Instant since = lastHeard.orElse(silentSince.wall());
      active =
          Alert.builder(Alert.Kind.JOB_STOPPED)
              .id("job-stopped-" + IsoTime.format(since.toEpochMilli()))
              .event(Alert.Event.RAISED)
              .severity(Alert.Severity.HIGH)
              .since(silentSince.wall())
              .time(now.wall())
              .issuedAt(now.wall())
              .message(
                  "Nothing current comes from the job, so no answer holds and no other alarm is"
                      + " raised or cleared. Have the job, Kafka and their clocks checked.")
              .certificateHash("")
              .bundleHash("")
              .build();
      book.accept(active);
    }
  }
}
