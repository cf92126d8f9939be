package io.gridcert.messaging.estimate;

import com.fasterxml.jackson.core.JsonGenerator;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Uncertainty;
import io.gridcert.core.text.IsoTime;
import io.gridcert.core.text.Words;
import io.gridcert.messaging.estimate.BadEstimateException.Fault;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** An estimate as one Kafka record of JSON. Unknown fields are ignored. Thread-safe. */
public final class EstimateCodec {
  /** Also the version of a record that states none. */
  public static final int FORMAT_VERSION = 1;

  public static final int LARGEST_RECORD_BYTES = 64 << 10;
  private static final ValueSyntax ON_WIRE = new ValueSyntax.OnWire();

  private EstimateCodec() {}

  /**
   * Reads one record. Its numbers are finite, except that V, P and Q are NaN where an estimate that
   * is out of service, or not of good quality, omits them.
   *
   * @throws BadEstimateException for any other bytes, and never anything else
   */
  public static Estimate decode(byte @Nullable [] record) {
    byte[] json = record == null ? new byte[0] : record;
    requireSize(json.length);
    EstimateDraft plain = FastEstimateParser.read(json, 0, json.length);
    return plain != null
        ? plain.finish()
        : JsonEstimateParser.whole(() -> JsonEstimateParser.FACTORY.createParser(json), ON_WIRE);
  }

  /**
   * Writes one record, without the fields that are at their defaults. A number that is not finite
   * is left out of an estimate that will not be tested. In any other it is written in quotes, so
   * that the reader rejects the record and cannot take it for a better one.
   */
  public static byte[] encode(Estimate estimate) {
    var out = new ByteArrayOutputStream(320);
    try (JsonGenerator json = JsonEstimateParser.FACTORY.createGenerator(out)) {
      json.writeStartObject();
      json.writeNumberField(EstimateField.FORMAT_VERSION.key, FORMAT_VERSION);
      json.writeStringField(EstimateField.DEVICE.key, estimate.device());
      json.writeStringField(EstimateField.TIME.key, IsoTime.format(estimate.timeMs()));
      number(json, estimate, EstimateField.V, estimate.point().v());
      number(json, estimate, EstimateField.P, estimate.point().pMw());
      number(json, estimate, EstimateField.Q, estimate.point().qMvar());
      if (estimate.angleDeg() != null) {
        number(json, estimate, EstimateField.ANGLE, estimate.angleDeg());
      }
      circumstances(json, estimate);
      uncertainties(json, estimate);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  static void requireSize(int bytes) {
    if (bytes > LARGEST_RECORD_BYTES) {
      throw new EstimateDraft()
          .failure(
              Fault.OVERSIZED,
              "the record has %s bytes, and the limit is %s; give one estimate alone"
                  .formatted(bytes, LARGEST_RECORD_BYTES));
    }
  }

  private static void circumstances(JsonGenerator json, Estimate estimate) throws IOException {
    if (estimate.side() != Estimate.Side.TERMINAL) {
      json.writeStringField(EstimateField.SIDE.key, Words.spelling(estimate.side()));
    }
    if (estimate.quality() != Estimate.Quality.GOOD) {
      json.writeStringField(EstimateField.QUALITY.key, Words.spelling(estimate.quality()));
    }
    if (!estimate.steady()) {
      json.writeBooleanField(EstimateField.STEADY.key, false);
    }
    if (!estimate.inService()) {
      json.writeBooleanField(EstimateField.IN_SERVICE.key, false);
    }
    if (estimate.controllerInService() != null) {
      json.writeBooleanField(
          EstimateField.CONTROLLER_IN_SERVICE.key, estimate.controllerInService());
    }
    if (!estimate.source().isEmpty()) {
      json.writeStringField(EstimateField.SOURCE.key, estimate.source());
    }
  }

  private static void uncertainties(JsonGenerator json, Estimate estimate) throws IOException {
    Uncertainty error = estimate.error();
    if (!error.equals(Uncertainty.NONE)) {
      number(json, estimate, EstimateField.V_ERROR, error.v());
      number(json, estimate, EstimateField.P_ERROR, error.pMw());
      number(json, estimate, EstimateField.Q_ERROR, error.qMvar());
      number(json, estimate, EstimateField.ANGLE_ERROR, error.angleDeg());
    }
  }

  private static void number(
      JsonGenerator json, Estimate estimate, EstimateField field, double value) throws IOException {
    boolean tested = estimate.inService() && estimate.quality() == Estimate.Quality.GOOD;
    if (tested || Double.isFinite(value)) {
      json.writeNumberField(field.key, value);
    }
  }
}
