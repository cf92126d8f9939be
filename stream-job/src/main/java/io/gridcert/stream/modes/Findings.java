package io.gridcert.stream.modes;

import io.gridcert.grid.asbuilt.AsBuiltFinding;
import io.gridcert.grid.asbuilt.DampingAdvice;
import io.gridcert.grid.asbuilt.ShapedMode;
import io.gridcert.grid.modes.Mode;
import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.OutageStudy.OutageFinding;
import io.gridcert.messaging.message.RedispatchAdvice;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The count's results, as parts of a message. */
final class Findings {
  private static final int MOST_MODES = 10;

  private Findings() {}

  static Modes.Finding state(AsBuiltFinding finding) {
    return Modes.Finding.valueOf(finding.state().name());
  }

  static @Nullable String cause(AsBuiltFinding finding) {
    return finding.cause() == null ? null : Obstacle.code(finding.cause());
  }

  static List<Modes.Mode> modes(AsBuiltFinding finding) {
    return finding.modes().stream().limit(MOST_MODES).map(one -> mode(one, true)).toList();
  }

  static OutageFinding outage(
      String name, AsBuiltFinding finding, Instant pointTime, @Nullable RedispatchAdvice advice) {
    return new OutageFinding(
        name,
        state(finding),
        cause(finding),
        finding.detail(),
        pointTime,
        finding.leastDamped().map(one -> mode(one, false)).orElse(null),
        advice);
  }

  static RedispatchAdvice advice(DampingAdvice advice, Instant pointTime) {
    AsBuiltFinding after = advice.after();
    return new RedispatchAdvice(
        pointTime,
        advice.detail(),
        advice.moves().stream()
            .map(
                one ->
                    new RedispatchAdvice.Move(
                        one.device(), one.fromMw(), one.toMw(), one.fromV(), one.toV()))
            .toList(),
        after == null ? null : after.leastDamping(),
        levers(advice.powerLevers()),
        levers(advice.voltageLevers()));
  }

  /** The eigenvalue of a message's mode. */
  static Mode eigenvalue(Modes.Mode mode) {
    return new Mode(
        mode.real(), mode.imag(), mode.imag() == 0 ? Mode.Kind.REAL : Mode.Kind.OSCILLATORY);
  }

  static String clipped(String text, int longest) {
    return text.length() <= longest ? text : text.substring(0, longest) + "…";
  }

  private static Modes.Mode mode(ShapedMode shaped, boolean withShape) {
    Mode mode = shaped.mode();
    return new Modes.Mode(
        mode.hz(),
        mode.damping(),
        mode.real(),
        mode.imag(),
        shaped.participants().stream()
            .map(one -> new Modes.Participant(one.device(), one.share()))
            .toList(),
        shaped.shape().stream()
            .filter(one -> withShape)
            .map(one -> new Modes.Swing(one.device(), one.amplitude(), one.phaseDeg()))
            .toList());
  }

  private static List<RedispatchAdvice.Lever> levers(List<DampingAdvice.DampingLever> levers) {
    return levers.stream()
        .filter(one -> Double.isFinite(one.slope()))
        .map(one -> new RedispatchAdvice.Lever(one.device(), one.slope()))
        .toList();
  }
}
