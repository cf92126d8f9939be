package io.gridcert.grid.matpower;

import io.gridcert.core.failure.InputException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** The functions and named columns that case files use. */
final class MatlabBuiltins {
  static final Map<String, Double> CONSTANTS =
      Map.of(
          "Inf", Double.POSITIVE_INFINITY,
          "inf", Double.POSITIVE_INFINITY,
          "NaN", Double.NaN,
          "nan", Double.NaN,
          "pi", Math.PI,
          "true", 1.0,
          "false", 0.0);

  /** What MATPOWER's idx_ functions return, in their order, with the customary names. */
  private static final Map<String, String> COLUMNS =
      Map.of(
          "idx_bus",
          "PQ=1 PV=2 REF=3 NONE=4 BUS_I=1 BUS_TYPE=2 PD=3 QD=4 GS=5 BS=6 BUS_AREA=7 VM=8 VA=9"
              + " BASE_KV=10 ZONE=11 VMAX=12 VMIN=13 LAM_P=14 LAM_Q=15 MU_VMAX=16 MU_VMIN=17",
          "idx_brch",
          "F_BUS=1 T_BUS=2 BR_R=3 BR_X=4 BR_B=5 RATE_A=6 RATE_B=7 RATE_C=8 TAP=9 SHIFT=10"
              + " BR_STATUS=11 PF=14 QF=15 PT=16 QT=17 MU_SF=18 MU_ST=19 ANGMIN=12 ANGMAX=13"
              + " MU_ANGMIN=20 MU_ANGMAX=21",
          "idx_gen",
          "GEN_BUS=1 PG=2 QG=3 QMAX=4 QMIN=5 VG=6 MBASE=7 GEN_STATUS=8 PMAX=9 PMIN=10 MU_PMAX=22"
              + " MU_PMIN=23 MU_QMAX=24 MU_QMIN=25 PC1=11 PC2=12 QC1MIN=13 QC1MAX=14 QC2MIN=15"
              + " QC2MAX=16 RAMP_AGC=17 RAMP_10=18 RAMP_30=19 RAMP_Q=20 APF=21",
          "idx_cost",
          "PW_LINEAR=1 POLYNOMIAL=2 MODEL=1 STARTUP=2 SHUTDOWN=3 NCOST=4 COST=5");

  private static final Map<String, DoubleUnaryOperator> ENTRYWISE =
      Map.of(
          "sqrt", Math::sqrt,
          "abs", Math::abs,
          "exp", Math::exp,
          "sin", Math::sin,
          "cos", Math::cos,
          "tan", Math::tan,
          "asin", Math::asin,
          "acos", Math::acos,
          "atan", Math::atan);

  private MatlabBuiltins() {}

  static List<MatlabMatrix> outputsOf(String function) {
    String columns = COLUMNS.get(function);
    if (columns == null) {
      throw unknown(function);
    }
    return Arrays.stream(columns.split(" ")).map(MatlabBuiltins::valueOf).toList();
  }

  /** What {@code define_constants} defines. */
  static Map<String, MatlabValue> allColumns() {
    Map<String, MatlabValue> all = new HashMap<>();
    Arrays.stream(String.join(" ", COLUMNS.values()).split(" "))
        .forEach(pair -> all.put(pair.substring(0, pair.indexOf('=')), valueOf(pair)));
    return all;
  }

  static MatlabMatrix call(String function, List<MatlabMatrix> arguments) {
    MatlabMatrix first = arguments.get(0);
    MatlabMatrix last = arguments.get(arguments.size() - 1);
    DoubleUnaryOperator entrywise = ENTRYWISE.get(function);
    if (entrywise != null && arguments.size() == 1) {
      return first.map(entrywise, false);
    }
    return switch (function + "/" + arguments.size()) {
      case "isinf/1" -> first.map(x -> Double.isInfinite(x) ? 1 : 0, true);
      case "isnan/1" -> first.map(x -> Double.isNaN(x) ? 1 : 0, true);
      case "find/1" -> find(first);
      case "size/2" ->
          MatlabMatrix.row(
              0, last.scalar() == 1 ? first.rows : last.scalar() == 2 ? first.columns : 1);
      case "zeros/1", "zeros/2" ->
          MatlabMatrix.filled((int) first.scalar(), (int) last.scalar(), 0);
      case "ones/1", "ones/2" -> MatlabMatrix.filled((int) first.scalar(), (int) last.scalar(), 1);
      default -> throw unknown(function);
    };
  }

  static InputException unknown(String name) {
    return new InputException(
        "gridcert cannot apply '%s', and never skips a statement; correct it, or run the case in MATPOWER and write it out with savecase"
            .formatted(name));
  }

  private static MatlabMatrix find(MatlabMatrix mask) {
    int[] places = mask.map(x -> x, true).asSubscript();
    MatlabMatrix found =
        MatlabMatrix.row(0, Arrays.stream(places).mapToDouble(i -> i + 1).toArray());
    return mask.rows == 1 ? found : found.transposed();
  }

  private static MatlabMatrix valueOf(String pair) {
    return MatlabMatrix.row(0, Integer.parseInt(pair.substring(pair.indexOf('=') + 1)));
  }
}
