package io.gridcert.dashboards.state;

import io.gridcert.core.api.Internal;
import io.gridcert.messaging.message.GridState;
import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.Oscillations;
import org.jspecify.annotations.Nullable;

/**
 * The three answers at one moment.
 *
 * @param oscillations what the measured answer rests on; null unless it is current
 * @param study whether the certificate is of proposed controllers or simplified models
 * @param jobHeard whether the job is alive, whatever it says
 */
@Internal
public record Answers(
    Answer<GridState> certificate,
    Answer<Modes.Finding> asBuilt,
    Answer<Oscillations.MeasuredState> measured,
    @Nullable Oscillations oscillations,
    boolean study,
    boolean jobHeard,
    boolean simulated) {

  /** For a snapshot that has only a verdict. */
  static Answers of(Snapshot.Grid grid) {
    return new AnswerReading(null, false, grid.fresh()).answers(grid, null, null, false);
  }
}
