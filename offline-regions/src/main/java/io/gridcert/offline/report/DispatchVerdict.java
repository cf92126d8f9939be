package io.gridcert.offline.report;

import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.GridFacts.Outcome;
import io.gridcert.offline.report.DispatchStanding.StandingGrade;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The verdict that the monitor gives when every estimate is at the dispatch point. A unit that is
 * not dispatched is out of service.
 */
record DispatchVerdict(String headline, String detail, boolean abnormal) {
  static DispatchVerdict of(GridFacts grid, List<DeviceSheet> sheets) {
    List<DeviceSheet> running =
        sheets.stream().filter(sheet -> sheet.device().dispatch() != null).toList();
    List<String> faults = new ArrayList<>();
    List<String> gaps = new ArrayList<>();
    count(
        running,
        sheet -> sheet.standing().kind() == StandingGrade.NO_CERTIFICATE,
        "Running devices with no certificate",
        gaps);
    gaps.addAll(conditions(grid, Outcome.UNTESTED));
    count(
        running,
        sheet -> sheet.standing().kind() == StandingGrade.OUTSIDE,
        "Devices dispatched outside their regions",
        faults);
    faults.addAll(conditions(grid, Outcome.FAILS));
    if (!faults.isEmpty()) {
      faults.addAll(gaps);
      faults.add("This does not mean that the grid is unstable, only that there is no proof.");
      return new DispatchVerdict(
          "NOT CERTIFIED at the dispatch point", String.join(" ", faults), true);
    }
    if (!gaps.isEmpty() || grid.outcome() != Outcome.HOLDS || running.isEmpty()) {
      gaps.add("Each certificate that a device has still stands.");
      return new DispatchVerdict(
          "UNKNOWN: there is no verdict on the grid as a whole", String.join(" ", gaps), true);
    }
    List<String> provisos = new ArrayList<>();
    // The monitor counts idle units too, since they may start at any time.
    count(
        sheets,
        sheet -> sheet.certificate().restsOnProposedController(),
        "Controllers that are only proposed",
        provisos);
    count(
        sheets,
        sheet -> !sheet.device().simplified().isEmpty(),
        "Devices with simplified or guessed models",
        provisos);
    if (!provisos.isEmpty()) {
      return new DispatchVerdict(
          "CONDITIONAL at the dispatch point",
          "The grid is proved small-signal stable as modelled, with every controller in service. "
              + String.join(" ", provisos)
              + " So this says nothing about the grid as built, which may be unstable: 'gridcert analyze' tells.",
          false);
    }
    return new DispatchVerdict(
        "CERTIFIED at the dispatch point",
        "The grid is proved small-signal stable while every controller is in service and within its rating, and every device is inside its region.",
        false);
  }

  private static void count(
      List<DeviceSheet> sheets, Predicate<DeviceSheet> test, String what, List<String> sentences) {
    long count = sheets.stream().filter(test).count();
    if (count > 0) {
      sentences.add("%s: %s of %s.".formatted(what, count, sheets.size()));
    }
  }

  private static List<String> conditions(GridFacts grid, Outcome outcome) {
    return grid.conditions().stream()
        .filter(condition -> condition.outcome() == outcome)
        .map(GridFacts.Condition::detail)
        .toList();
  }
}
