package io.gridcert.dashboards.timeline;

import io.gridcert.core.api.Internal;
import io.gridcert.dashboards.state.Answer;
import io.gridcert.dashboards.state.Answers;
import java.util.List;

/** The three answers, and how the record ranks their states. */
@Internal
public enum AnswerKind {
  CERTIFICATE("CERTIFIED", "CONDITIONAL", "NOT_CERTIFIED"),
  AS_BUILT("STABLE", "", "LOW_DAMPING", "UNSTABLE"),
  MEASURED("QUIET", "", "OSCILLATING");

  /** The state of a time at which no console ran. */
  public static final String NOT_RECORDED = "NOT_RECORDED";

  /** The state of a time of simulated measurements, in the record of a real grid. */
  static final String SIMULATED = "SIMULATED";

  private static final String NOT_SET_UP = Answer.Readiness.NOT_SET_UP.name();

  private final String good;
  private final String qualified;
  private final String bad;
  private final String worst;

  AnswerKind(String good, String qualified, String bad) {
    this(good, qualified, bad, bad);
  }

  AnswerKind(String good, String qualified, String bad, String worst) {
    this.good = good;
    this.qualified = qualified;
    this.bad = bad;
    this.worst = worst;
  }

  public Answer<?> of(Answers answers) {
    return switch (this) {
      case CERTIFICATE -> answers.certificate();
      case AS_BUILT -> answers.asBuilt();
      case MEASURED -> answers.measured();
    };
  }

  /** Whether a time in this state needs explaining. */
  public boolean isTrouble(String state) {
    return !state.equals(good) && !state.equals(NOT_SET_UP);
  }

  /** Higher is worse. A state of a later release ranks as UNKNOWN does. */
  int rank(String state) {
    List<String> order =
        List.of(good, qualified, NOT_SET_UP, "COMPUTING", NOT_RECORDED, "UNKNOWN", bad, worst);
    return order.indexOf(order.contains(state) ? state : "UNKNOWN");
  }
}
