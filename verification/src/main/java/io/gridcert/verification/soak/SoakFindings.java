package io.gridcert.verification.soak;

import java.util.List;
import java.util.stream.Stream;

/**
 * What the checker found, a line for each fault. Every list must be empty.
 *
 * @param alarmsDue how many excursions reached Kafka, and so had to raise an alarm
 */
record SoakFindings(
    List<String> falseGreens,
    List<String> lostAlarms,
    List<String> alarmsUnderTwoIds,
    List<String> sharedIds,
    List<String> falseAlarms,
    int alarmsDue) {

  List<String> all() {
    return Stream.of(falseGreens, lostAlarms, alarmsUnderTwoIds, sharedIds, falseAlarms)
        .flatMap(List::stream)
        .toList();
  }
}
