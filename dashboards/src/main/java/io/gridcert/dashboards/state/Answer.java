package io.gridcert.dashboards.state;

import io.gridcert.core.api.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of the three answers, as the console stands by it.
 *
 * @param state UNKNOWN unless the answer is ready and current
 * @param reasons a sentence or a few each
 * @param ageMs of the data that it rests on; null if there is none
 */
@Internal
public record Answer<S extends Enum<S>>(
    S state, Readiness readiness, List<String> reasons, @Nullable Long ageMs) {

  /** Whether an answer is to be expected. Only one that is READY can be in trouble. */
  public enum Readiness {
    READY,
    COMPUTING,
    NOT_SET_UP
  }

  /** The state, or why there is none yet. */
  public String word() {
    return readiness == Readiness.READY ? state.name() : readiness.name();
  }
}
