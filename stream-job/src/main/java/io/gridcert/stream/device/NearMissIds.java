package io.gridcert.stream.device;

import io.gridcert.core.device.Device;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the device that an unknown id was meant for: one whose id differs only by case, blanks,
 * {@code _} or {@code -}. Other ids are taken to be of another grid that shares the topic.
 */
final class NearMissIds {
  /** Records that are further apart are taken as separate slips. */
  private static final long LONGEST_GAP_MS = Duration.ofMinutes(15).toMillis();

  private final Map<String, Long> lastSlipMs = new HashMap<>();
  private final Collection<String> ids;
  private final Map<String, String> byPlainForm = new HashMap<>();

  NearMissIds(Collection<String> ids) {
    this.ids = ids;
  }

  @Nullable String meantBy(String unknownId) {
    // Most runs see no unknown id, and need no table.
    if (byPlainForm.isEmpty()) {
      ids.forEach(id -> byPlainForm.putIfAbsent(plain(id), id));
    }
    String meant = byPlainForm.get(plain(unknownId));
    return unknownId.equals(meant) ? null : meant;
  }

  /** Notes a slip, and says how long it counts. Slips that recur are held across their gaps. */
  long holdMs(String meant, long staleAfterMs, long nowMs) {
    Long beforeMs = lastSlipMs.put(meant, nowMs);
    long gapMs = beforeMs == null || nowMs - beforeMs > LONGEST_GAP_MS ? 0 : nowMs - beforeMs;
    return Math.max(Math.max(Device.DEFAULT_STALE_AFTER_MS, staleAfterMs), 2 * gapMs);
  }

  private static String plain(String id) {
    var plain = new StringBuilder(id.length());
    id.toLowerCase(Locale.ROOT)
        .codePoints()
        .filter(
            c -> c != '_' && c != '-' && !Character.isSpaceChar(c) && !Character.isWhitespace(c))
        .filter(c -> Character.getType(c) != Character.FORMAT && !Character.isISOControl(c))
        .forEach(plain::appendCodePoint);
    return plain.toString();
  }
}
