package io.gridcert.dashboards.view;

import io.gridcert.dashboards.alarms.Action;
import io.gridcert.dashboards.alarms.Alarm;
import io.gridcert.dashboards.alarms.AlarmBook;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/**
 * The alarms that ask for attention. Shelved ones are not counted.
 *
 * @param unlisted how many more are open than are listed
 * @param open active first, then by severity, then newest first
 */
record AlarmSummary(
    long active, long unacknowledged, int unlisted, List<AlarmRow> open, List<Action> shelves) {
  static final int MOST_LISTED = 200;

  private static final Comparator<Alarm> MOST_URGENT =
      Comparator.<Alarm, Boolean>comparing(alarm -> !alarm.isActive())
          .thenComparing(alarm -> alarm.raised().severity());

  static AlarmSummary of(AlarmBook book, Instant now) {
    List<Alarm> open = book.alarms(now).stream().filter(Alarm::isOpen).sorted(MOST_URGENT).toList();
    return new AlarmSummary(
        open.stream().filter(Alarm::isActive).count(),
        open.stream().filter(alarm -> alarm.acknowledged() == null).count(),
        Math.max(0, open.size() - MOST_LISTED),
        open.stream().limit(MOST_LISTED).map(AlarmRow::of).toList(),
        book.shelves(now));
  }
}
