package io.gridcert.dashboards.alarms;

import io.gridcert.core.text.CsvCells;
import io.gridcert.core.text.IsoTime;
import io.gridcert.messaging.message.Alert;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The alarm history as CSV, in which no cell can run as a formula. */
public final class AlarmCsv {
  private record AlarmColumn(String name, Function<Alarm, Optional<?>> value) {}

  private static final List<AlarmColumn> COLUMNS =
      List.of(
          raised("id", Alert::id),
          raised("device", alert -> String.join(", ", alert.devices())),
          raised("kind", Alert::kind),
          raised("severity", Alert::severity),
          raised("raisedAt", Alert::time),
          new AlarmColumn(
              "clearedAt", alarm -> Optional.ofNullable(alarm.cleared()).map(Alert::time)),
          raised("message", Alert::message),
          raised("v", Alert::v),
          raised("pMw", Alert::pMw),
          raised("qMvar", Alert::qMvar),
          raised("headroom", Alert::headroom),
          action("acknowledgedBy", Alarm::acknowledged, Action::by),
          action("acknowledgedAt", Alarm::acknowledged, Action::time),
          action("shelvedBy", Alarm::shelved, Action::by),
          action("shelvedUntil", Alarm::shelved, Action::until),
          action("shelfComment", Alarm::shelved, Action::comment),
          raised("certificateHash", Alert::certificateHash));

  private AlarmCsv() {}

  public static String of(List<Alarm> alarms) {
    var csv = new StringBuilder(line(COLUMNS.stream().map(AlarmColumn::name)));
    for (Alarm alarm : alarms) {
      csv.append(
          line(
              COLUMNS.stream()
                  .map(column -> column.value().apply(alarm).map(AlarmCsv::text).orElse(""))));
    }
    return csv.toString();
  }

  private static AlarmColumn raised(String name, Function<Alert, ?> part) {
    return new AlarmColumn(name, alarm -> Optional.of(alarm.raised()).map(part));
  }

  private static AlarmColumn action(
      String name, Function<Alarm, Action> action, Function<Action, ?> part) {
    return new AlarmColumn(name, alarm -> Optional.of(alarm).map(action).map(part));
  }

  private static String text(Object value) {
    return value instanceof Instant time ? IsoTime.format(time.toEpochMilli()) : value.toString();
  }

  private static String line(Stream<String> cells) {
    return cells.map(CsvCells::write).collect(Collectors.joining(",", "", "\r\n"));
  }
}
