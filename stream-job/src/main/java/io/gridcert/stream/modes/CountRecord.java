package io.gridcert.stream.modes;

import io.gridcert.core.api.Internal;
import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.OutageStudy.OutageFinding;
import io.gridcert.stream.input.Share;
import java.util.List;

/**
 * What the tasks of the count tell one another. Each record is whole, and replaces the last of its
 * sender, so none need be kept or replayed.
 *
 * <p>An <i>epoch</i> lasts while the grid is neither switched nor moved far. An outage's finding
 * stands only within its own.
 */
@Internal
public sealed interface CountRecord {
  /** The epoch while no outage can be studied. */
  long NO_EPOCH = -1;

  /**
   * The finding on the present point, without its outages.
   *
   * @param outages how many are ordered; negative while that is not known
   */
  record PresentFinding(Modes modes, long epoch, int outages) implements CountRecord {}

  /**
   * The outages to count. Every task gets it, and takes those at its own places in the list.
   *
   * @param grid the models and the network, as JSON. It is opaque, so that a task's own thread need
   *     not parse it; so is {@code point}
   * @param advise false while the intact grid is weak, as its own advice comes first
   */
  @SuppressWarnings("ArrayRecordComponent")
  record OutageOrder(
      long epoch,
      byte[] grid,
      byte[] point,
      long pointTimeMs,
      List<String> outages,
      double level,
      boolean advise)
      implements CountRecord {}

  /** One task's outages: those that it has counted in this epoch, and those that it has not. */
  record OutageShare(Share share, long epoch, List<OutageFinding> counted, List<String> pending)
      implements CountRecord {}
}
