package io.gridcert.app.check;

import io.gridcert.app.cli.ExitStatus;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.failure.Suggestions;
import io.gridcert.core.judge.DeviceState;
import io.gridcert.core.judge.Reason;
import io.gridcert.core.text.Printable;
import java.io.PrintWriter;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** What a check found in all, for its last lines and its exit status. */
final class CheckTotals {
  private final Map<DeviceState, long[]> counts = new EnumMap<>(DeviceState.class);
  private @Nullable String firstUnknownDevice;

  void add(JudgedEstimate checked) {
    counts.computeIfAbsent(checked.judgement().state(), state -> new long[1])[0]++;
    if (checked.judgement().reason() == Reason.UNKNOWN_DEVICE && firstUnknownDevice == null) {
      firstUnknownDevice = checked.estimate().device();
    }
  }

  void print(Bundle bundle, long badRows, PrintWriter err) {
    if (firstUnknownDevice != null) {
      List<String> ids = bundle.certificates().stream().map(c -> c.device().id()).toList();
      err.println(
          Printable.of("gridcert: " + Suggestions.unknown("device", firstUnknownDevice, ids)));
    }
    if (counts.keySet().stream().anyMatch(DeviceState::allowsCertificate)
        && bundle.certificates().stream().anyMatch(c -> c.restsOnProposedController())) {
      err.println("Some controllers are only proposed, so this says nothing of the grid as built.");
    }
    var parts = new StringJoiner(", ", "Checked: ", ".");
    counts.forEach((state, count) -> parts.add(count[0] + " " + state));
    if (badRows > 0) {
      parts.add(badRows + " not read (see above)");
    }
    err.println(parts);
  }

  int exitStatus(long badRows) {
    if (badRows > 0) {
      return ExitStatus.BAD_INPUT;
    }
    return counts.keySet().stream().allMatch(DeviceState::allowsCertificate)
        ? ExitStatus.GOOD
        : ExitStatus.NOT_CERTIFIED;
  }
}
