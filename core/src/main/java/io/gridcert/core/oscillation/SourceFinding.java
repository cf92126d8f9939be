package io.gridcert.core.oscillation;

import io.gridcert.core.api.Internal;
import java.util.List;

/**
 * What is known of an oscillation's source.
 *
 * @param devices empty unless the outcome names some
 */
@Internal
public record SourceFinding(SourceOutcome outcome, List<String> devices) {
  static final SourceFinding PENDING = none(SourceOutcome.PENDING);

  /** How the search ended. */
  @Internal
  public enum SourceOutcome {
    /** It has not lasted long enough. */
    PENDING,
    /** The devices send out its energy. */
    ENERGY_FLOW,
    /** The device's Q drives its voltage. */
    VOLTAGE_CONTROL,
    /** Its energy comes in over these tie lines. */
    BEYOND_TIE_LINE,
    NOT_MEASURED,
    IN_DOUBT
  }

  static SourceFinding none(SourceOutcome outcome) {
    return new SourceFinding(outcome, List.of());
  }

  public String sentence() {
    String names = String.join(" and ", devices);
    String subject = devices.size() == 1 ? "The source is " : "The sources are ";
    return switch (outcome) {
      case PENDING -> "The source is not known yet.";
      case ENERGY_FLOW -> subject + names + ", by the flow of energy.";
      case VOLTAGE_CONTROL -> subject + names + ", whose reactive power drives the voltage.";
      case BEYOND_TIE_LINE -> "The source lies beyond " + names + ".";
      case NOT_MEASURED -> "The source is not among the measured devices.";
      case IN_DOUBT -> "The measurements leave the source in doubt.";
    };
  }
}
