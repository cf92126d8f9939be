package io.gridcert.messaging.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The fields of an estimate, in the order in which they are written. */
enum EstimateField {
  FORMAT_VERSION("formatVersion", ValueType.NUMBER),
  DEVICE("device", ValueType.TEXT),
  TIME("time", ValueType.TIME),
  V("v", ValueType.NUMBER),
  P("pMw", ValueType.NUMBER),
  Q("qMvar", ValueType.NUMBER),
  ANGLE("angleDeg", ValueType.NUMBER),
  SIDE("side", ValueType.TEXT),
  QUALITY("quality", ValueType.TEXT),
  STEADY("steady", ValueType.FLAG),
  IN_SERVICE("inService", ValueType.FLAG),
  CONTROLLER_IN_SERVICE("controllerInService", ValueType.FLAG),
  SOURCE("source", ValueType.TEXT),
  V_ERROR("vError", ValueType.NUMBER),
  P_ERROR("pErrorMw", ValueType.NUMBER),
  Q_ERROR("qErrorMvar", ValueType.NUMBER),
  ANGLE_ERROR("angleErrorDeg", ValueType.NUMBER);

  enum ValueType {
    TEXT("text in quotes"),
    TIME("an ISO time in quotes, or epoch milliseconds"),
    NUMBER("a number"),
    FLAG("true or false");

    final String wording;

    ValueType(String wording) {
      this.wording = wording;
    }
  }

  static final List<EstimateField> REQUIRED = List.of(DEVICE, TIME, V, P, Q);
  private static final Map<String, EstimateField> BY_KEY =
      Arrays.stream(values()).collect(Collectors.toMap(field -> field.key, field -> field));
  private static final Map<String, EstimateField> BY_FOLDED_KEY =
      Arrays.stream(values()).collect(Collectors.toMap(field -> folded(field.key), field -> field));

  final String key;
  final ValueType kind;

  EstimateField(String key, ValueType kind) {
    this.key = key;
    this.kind = kind;
  }

  /** The field whose key differs from this one by no more than case, {@code _} and {@code -}. */
  static @Nullable EstimateField withKeyLike(String key) {
    EstimateField exact = BY_KEY.get(key);
    return exact != null ? exact : BY_FOLDED_KEY.get(folded(key));
  }

  /**
   * Whether another spelling beside ours may well mean something else, as {@code V} in kV or a
   * local {@code Time} does.
   */
  boolean isCommonWord() {
    return this == DEVICE || this == TIME || this == V || this == SOURCE;
  }

  private static String folded(String key) {
    return key.replace("_", "").replace("-", "").toLowerCase(Locale.ROOT);
  }
}
