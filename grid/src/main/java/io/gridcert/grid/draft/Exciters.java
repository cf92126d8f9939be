package io.gridcert.grid.draft;

import io.gridcert.core.control.Saturation;
import io.gridcert.core.model.DynamicModel;
import io.gridcert.core.model.Motion;
import java.util.function.DoubleSupplier;

/** Fills in the values that a DYR file leaves at 0 for the program to work out. */
final class Exciters {
  private Exciters() {}

  /**
   * KE = 0 asks for the KE that needs no regulator output at dispatch: (KE + S(Ef))·Ef = 0. VRMAX =
   * 0 asks for the output that just reaches the higher saturation point.
   */
  static Block completed(Block given, DoubleSupplier atDispatch) {
    if (!given.values().containsKey("KE")) {
      return given;
    }
    Block exciter = given;
    if (given.value("KE") == 0) {
      Saturation curve =
          Saturation.through(
              given.value("E1"), given.value("SE1"), given.value("E2"), given.value("SE2"));
      double fieldVoltage = atDispatch.getAsDouble();
      double excess = Math.max(0, fieldVoltage - curve.a());
      exciter =
          exciter
              .with("KE", 0 - curve.b() * excess * excess / fieldVoltage)
              .remarking("KE is 0 in the DYR file; this is the KE that makes VR zero at dispatch.");
    }
    if (given.value("VRMAX") == 0) {
      String top = given.value("E2") >= given.value("E1") ? "2" : "1";
      double ceiling =
          (given.value("SE" + top) + Math.max(0, given.value("KE"))) * given.value("E" + top);
      exciter =
          exciter
              .with("VRMAX", ceiling)
              .with("VRMIN", -ceiling)
              .remarking(
                  "VRMAX is 0 in the DYR file; these limits just reach the higher saturation point.");
    }
    return exciter;
  }

  /** The Ef that a machine with no exciter needs at this point, in per unit on its base. */
  static double fieldVoltage(DynamicModel machine, double v, double p, double q) {
    Motion motion = machine.motion();
    return motion.rest(v, 0, p, q).setPoints()[motion.setPointNames().indexOf("Ef0")];
  }
}
