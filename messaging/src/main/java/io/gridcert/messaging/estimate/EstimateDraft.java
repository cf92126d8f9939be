package io.gridcert.messaging.estimate;

import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Estimate.Quality;
import io.gridcert.core.judge.Estimate.Side;
import io.gridcert.core.judge.Uncertainty;
import io.gridcert.core.text.Printable;
import io.gridcert.core.text.Words;
import io.gridcert.messaging.estimate.BadEstimateException.Fault;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An estimate while its fields are read, and the rules that every form shares. A fault is held
 * until the end, so that it can name the device wherever that field stands.
 */
final class EstimateDraft {
  private final Set<EstimateField> seen = EnumSet.noneOf(EstimateField.class);
  private final Set<EstimateField> given = EnumSet.noneOf(EstimateField.class);
  private @Nullable Fault fault;
  private String faultMessage = "";

  private double formatVersion = 1;
  private String device = "";
  private long timeMs;
  private double v = Double.NaN;
  private double pMw = Double.NaN;
  private double qMvar = Double.NaN;
  private @Nullable Double angleDeg;
  private Side side = Side.TERMINAL;
  private Quality quality = Quality.GOOD;
  private boolean steady = true;
  private boolean inService = true;
  private @Nullable Boolean controllerInService;
  private String source = "";
  private double vError;
  private double pErrorMw;
  private double qErrorMvar;
  private double angleErrorDeg;

  /** Notes a key, before its value. */
  void meet(EstimateField field) {
    if (!seen.add(field)) {
      refuse(Fault.DUPLICATE_FIELD, field.key + " appears twice; remove one");
    }
  }

  /**
   * Reads a value whose key is spelt another way, after all that are spelt ours. Two spellings that
   * disagree are a fault, since the one that was passed over may be the one that says bad.
   */
  void respelt(EstimateField field, String key, Runnable read) {
    if (field.isCommonWord() && seen.contains(field)) {
      return;
    }
    Object before = given.contains(field) ? value(field) : null;
    read.run();
    if (before != null && !before.equals(value(field))) {
      refuse(
          Fault.DUPLICATE_FIELD,
          "%s is given twice, once as %s, with different values; remove one"
              .formatted(field.key, Printable.quoted(key)));
    }
  }

  void time(long epochMs) {
    given.add(EstimateField.TIME);
    timeMs = epochMs;
  }

  void number(EstimateField field, double value) {
    given.add(field);
    switch (field) {
      case FORMAT_VERSION -> formatVersion = value;
      case V -> v = value;
      case P -> pMw = value;
      case Q -> qMvar = value;
      case ANGLE -> angleDeg = value;
      case V_ERROR -> vError = value;
      case P_ERROR -> pErrorMw = value;
      case Q_ERROR -> qErrorMvar = value;
      case ANGLE_ERROR -> angleErrorDeg = value;
      default -> wrongType(field, "a number");
    }
  }

  void flag(EstimateField field, boolean value) {
    give(field, EstimateField.ValueType.FLAG);
    switch (field) {
      case STEADY -> steady = value;
      case IN_SERVICE -> inService = value;
      case CONTROLLER_IN_SERVICE -> controllerInService = value;
      default -> wrongType(field, String.valueOf(value));
    }
  }

  void text(EstimateField field, String value) {
    give(field, EstimateField.ValueType.TEXT);
    try {
      switch (field) {
        case DEVICE -> device = value;
        case SOURCE -> source = value;
        case SIDE -> side = Words.choice(field.key, value, Side.class);
        case QUALITY -> quality = Words.choice(field.key, value, Quality.class);
        default -> wrongType(field, "text");
      }
    } catch (InputException e) {
      refuse(Fault.BAD_VALUE, String.valueOf(e.getMessage()));
    }
  }

  void wrongType(EstimateField field, String found) {
    refuse(Fault.WRONG_TYPE, field.key + " is " + found + "; give " + field.kind.wording);
  }

  void refuse(Fault kind, String message) {
    if (fault == null) {
      fault = kind;
      faultMessage = message;
    }
  }

  BadEstimateException failure(Fault kind, String message) {
    return new BadEstimateException(
        kind,
        message,
        device.isEmpty() ? null : device,
        given.contains(EstimateField.TIME) ? timeMs : null,
        source);
  }

  Estimate finish() {
    if (formatVersion != EstimateCodec.FORMAT_VERSION) {
      throw otherVersion();
    }
    if (fault != null) {
      throw failure(fault, faultMessage);
    }
    if (device.isEmpty()) {
      throw missing(EstimateField.DEVICE);
    }
    require(EstimateField.TIME);
    if (inService && quality == Quality.GOOD) {
      require(EstimateField.V);
      require(EstimateField.P);
      require(EstimateField.Q);
    }
    boolean exact = vError == 0 && pErrorMw == 0 && qErrorMvar == 0 && angleErrorDeg == 0;
    return new Estimate(
        device,
        timeMs,
        new OperatingPoint(v, pMw, qMvar),
        angleDeg,
        side,
        quality,
        steady,
        inService,
        controllerInService,
        source,
        exact ? Uncertainty.NONE : new Uncertainty(vError, pErrorMw, qErrorMvar, angleErrorDeg));
  }

  private void give(EstimateField field, EstimateField.ValueType kind) {
    if (field.kind == kind) {
      given.add(field);
    }
  }

  private @Nullable Object value(EstimateField field) {
    return switch (field) {
      case FORMAT_VERSION -> formatVersion;
      case DEVICE -> device;
      case TIME -> timeMs;
      case V -> v;
      case P -> pMw;
      case Q -> qMvar;
      case ANGLE -> angleDeg;
      case SIDE -> side;
      case QUALITY -> quality;
      case STEADY -> steady;
      case IN_SERVICE -> inService;
      case CONTROLLER_IN_SERVICE -> controllerInService;
      case SOURCE -> source;
      case V_ERROR -> vError;
      case P_ERROR -> pErrorMw;
      case Q_ERROR -> qErrorMvar;
      case ANGLE_ERROR -> angleErrorDeg;
    };
  }

  private void require(EstimateField field) {
    if (!given.contains(field)) {
      throw missing(field);
    }
  }

  private BadEstimateException missing(EstimateField field) {
    return failure(
        Fault.MISSING_FIELD,
        field.key + " is missing or empty; an estimate needs device, time, v, pMw and qMvar");
  }

  private BadEstimateException otherVersion() {
    if (formatVersion > EstimateCodec.FORMAT_VERSION && formatVersion == (long) formatVersion) {
      return failure(
          Fault.NEWER_FORMAT,
          "the estimate has format version %s, and this gridcert reads up to %s; upgrade gridcert"
              .formatted((long) formatVersion, EstimateCodec.FORMAT_VERSION));
    }
    return failure(Fault.BAD_VALUE, "formatVersion is " + formatVersion + "; give 1, or omit it");
  }
}
