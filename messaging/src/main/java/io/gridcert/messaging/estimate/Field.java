package io.gridcert.messaging.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The fields of an estimate, in the order in which they are written. */
enum Field {
  FORMAT_VERSION("formatVersion", Kind.NUMBER),
  DEVICE("device", Kind.TEXT),
  TIME("time", Kind.TIME),
  V("v", Kind.NUMBER),
  P("pMw", Kind.NUMBER),
  Q("qMvar", Kind.NUMBER),
  ANGLE("angleDeg", Kind.NUMBER),
  SIDE("side", Kind.TEXT),
  QUALITY("quality", Kind.TEXT),
  STEADY("steady", Kind.FLAG),
  IN_SERVICE("inService", Kind.FLAG),
  CONTROLLER_IN_SERVICE("controllerInService", Kind.FLAG),
  SOURCE("source", Kind.TEXT),
  V_ERROR("vError", Kind.NUMBER),
  P_ERROR("pErrorMw", Kind.NUMBER),
  Q_ERROR("qErrorMvar", Kind.NUMBER),
  ANGLE_ERROR("angleErrorDeg", Kind.NUMBER);

  enum Kind {
    TEXT("text in quotes"),
    TIME("an ISO time in quotes, or epoch milliseconds"),
    NUMBER("a number"),
    FLAG("true or false");

    final String wording;

    Kind(String wording) {
      this.wording = wording;
    }
  }

  static final List<Field> REQUIRED = List.of(DEVICE, TIME, V, P, Q);
  private static final Map<String, Field> BY_KEY =
      Arrays.stream(values()).collect(Collectors.toMap(field -> field.key, field -> field));

  final String key;
  final Kind kind;

  Field(String key, Kind kind) {
    this.key = key;
    this.kind = kind;
  }

  static @Nullable Field withKey(String key) {
    return BY_KEY.get(key);
  }
}
