package io.gridcert.stream.oscillation;

import com.fasterxml.jackson.databind.json.JsonMapper;
import io.gridcert.core.api.Internal;
import io.gridcert.messaging.message.AlarmKey;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.AlertBuilder;
import io.gridcert.messaging.message.JsonStyle;
import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.Oscillations;
import io.gridcert.messaging.message.Oscillations.MeasuredState;
import io.gridcert.messaging.message.Oscillations.ModeMeasurement;
import io.gridcert.stream.signal.AlarmIds;
import io.gridcert.stream.signal.Roll;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Holds the count against the PMUs, and raises MODEL_MISMATCH for a measured mode that contradicts
 * the model. Silence does not clear it within an hour.
 */
@Internal
public final class MeasuredCrossCheck {
  private static final JsonMapper JSON = JsonStyle.builder().build();
  private static final String CAUSE = "measured-damping";
  private static final AlarmKey KEY =
      new AlarmKey(Alert.Kind.MODEL_MISMATCH, null, "measured damping");

  /** A measurement spans ten minutes, and may be two minutes old. */
  private static final Duration COUNTS_KEPT = Duration.ofSeconds(LiveDamping.SPAN_S + 120);

  private static final Duration COUNT_EVERY = Duration.ofSeconds(10);

  /** With this many answers that show no such mode, one a second, it is taken to be gone. */
  private static final int CALM_ANSWERS = LiveDamping.SPAN_S;

  /** Checkpoints hold its components by name. */
  private record SavedEvidence(@Nullable Alert raised, @Nullable ModeMeasurement evidence) {}

  private final List<Alert> alerts = new ArrayList<>();

  /** The grid may have changed within a measurement, so it must contradict all counts of then. */
  private final Deque<Modes> counts = new ArrayDeque<>();

  private String bundleHash = "";
  private @Nullable ModeMeasurement evidence;
  private @Nullable Alert raised;
  private @Nullable Instant measuredAt;
  private boolean restated;
  private int calmAnswers;

  /** The alarm events since the last call. */
  public List<Alert> takeAlerts() {
    List<Alert> taken = List.copyOf(alerts);
    alerts.clear();
    return taken;
  }

  public void accept(Oscillations answer) {
    for (ModeMeasurement mode : answer.modes()) {
      String denied = denied(mode);
      if (denied != null) {
        contradict(mode, denied, answer.time());
        return;
      }
    }
    ModeMeasurement old = evidence;
    boolean remeasured =
        old != null
            && answer.modes().stream()
                .anyMatch(mode -> supersedes(mode, old) && !countsDuring(mode).isEmpty());
    if (answer.measured() > 0 || measuredAt == null) {
      measuredAt = answer.dataTime();
    }
    boolean calm =
        answer.state() == MeasuredState.QUIET
            || measuredAt == null
            || (answer.measured() == 0
                && measuredAt.plus(OscillationWatch.GIVE_UP_AFTER).isBefore(answer.time()));
    if (remeasured || (calm && ++calmAnswers == CALM_ANSWERS)) {
      clear("The measured damping no longer contradicts the model.", answer.time());
    }
  }

  public void accept(Modes model) {
    bundleHash = model.bundleHash();
    remember(model);
    if (raised != null
        && DampingContradiction.isCounted(model)
        && !model.bundleHash().equals(raised.bundleHash())
        && evidence != null
        && DampingContradiction.of(evidence, model) == null) {
      clear("The new bundle's model agrees with the damping that was measured.", model.time());
    }
    if (raised != null && !restated) {
      restated = true;
      alerts.add(raised);
    }
  }

  /** What a checkpoint must hold. */
  public byte[] saved() throws IOException {
    return JSON.writeValueAsBytes(new SavedEvidence(raised, evidence));
  }

  public void restore(byte[] saved) throws IOException {
    SavedEvidence state = JSON.readValue(saved, SavedEvidence.class);
    raised = state.raised();
    evidence = state.evidence();
  }

  private void remember(Modes model) {
    counts.removeIf(
        old ->
            !old.bundleHash().equals(model.bundleHash())
                || old.time().plus(COUNTS_KEPT).isBefore(model.time()));
    Modes last = counts.peekLast();
    if (DampingContradiction.isCounted(model)
        && (last == null
            || last.finding() != model.finding()
            || last.time().plus(COUNT_EVERY).isBefore(model.time()))) {
      counts.addLast(model);
    }
  }

  /** What the latest count says, if every count during the measurement is contradicted. */
  private @Nullable String denied(ModeMeasurement mode) {
    String denied = null;
    for (Modes model : countsDuring(mode)) {
      denied = DampingContradiction.of(mode, model);
      if (denied == null) {
        return null;
      }
    }
    return denied;
  }

  private List<Modes> countsDuring(ModeMeasurement mode) {
    Instant from = mode.until().minus(COUNTS_KEPT);
    Instant to = mode.until().plus(COUNT_EVERY);
    return counts.stream()
        .filter(model -> model.time().isAfter(from) && model.time().isBefore(to))
        .toList();
  }

  /** A newer measurement whose interval is far wider is no news. */
  private static boolean supersedes(ModeMeasurement mode, ModeMeasurement old) {
    return mode.until().isAfter(old.until())
        && DampingContradiction.areNear(mode, old)
        && Math.abs(mode.damping() - old.damping()) > mode.dampingError() + old.dampingError();
  }

  private void contradict(ModeMeasurement mode, String denied, Instant now) {
    evidence = mode;
    calmAnswers = 0;
    if (raised == null) {
      String message =
          String.format(
              Locale.ROOT,
              "PMUs measure a mode at %.2f Hz with %s ± %s damping, and the model has %s. Check the models of %s, and of the loads.",
              mode.hz(),
              DampingContradiction.percent(mode.damping()),
              DampingContradiction.percent(mode.dampingError()),
              denied,
              Roll.of(mode.devices()).inWords());
      raised = alert(now).devices(mode.devices()).message(message).build();
      restated = true;
      alerts.add(raised);
    }
  }

  /** It is sent with none raised too, for an alarm that only the ledger remembers. */
  private void clear(String why, Instant now) {
    Alert alarm = raised == null ? alert(now).message(why).build() : raised;
    alerts.add(alarm.cleared(now, why, now));
    raised = null;
    evidence = null;
  }

  private AlertBuilder alert(Instant now) {
    return Alert.builder(KEY.kind())
        .id(AlarmIds.of(KEY, now.toEpochMilli()))
        .subject(KEY.subject())
        .event(Alert.Event.RAISED)
        .severity(Alert.Severity.MEDIUM)
        .since(now)
        .time(now)
        .issuedAt(now)
        .reason(CAUSE)
        .bundleHash(bundleHash);
  }
}
