package io.gridcert.verification.soak;

import io.gridcert.messaging.message.Alert;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import org.jspecify.annotations.Nullable;

/**
 * What was true during a soak, and what the pipeline said. Times are epoch milliseconds.
 *
 * @param estimates by device, the times of the good and steady estimates that reached Kafka
 */
record SoakEvidence(
    List<TrueExcursion> excursions,
    Map<String, NavigableSet<Long>> estimates,
    List<ShownCertified> greens,
    List<Alert> alerts) {

  /** A time in which a device truly was outside its region. */
  record TrueExcursion(String device, long fromMs, long toMs) {}

  /**
   * A moment at which something was shown, or could still be shown, as certified.
   *
   * @param latestMs the moment is known only to lie from atMs to this
   * @param device null for the whole grid
   */
  record ShownCertified(long atMs, long latestMs, @Nullable String device, String where) {}
}
