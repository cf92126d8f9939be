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
  private static final Spelling ON_WIRE = new Spelling.OnWire();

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
    Draft plain = PlainJson.read(json, 0, json.length);
    return plain != null
        ? plain.finish()
        : JsonEstimates.whole(() -> JsonEstimates.FACTORY.createParser(json), ON_WIRE);
  }

  /**
   * Writes one record, without the fields that are at their defaults. A number that is not finite
   * is left out of an estimate that will not be tested. In any other it is written in quotes, so
   * that the reader rejects the record and cannot take it for a better one.
   */
  public static byte[] encode(Estimate estimate) {
    var out = new ByteArrayOutputStream(320);
    try (JsonGenerator json = JsonEstimates.FACTORY.createGenerator(out)) {
      json.writeStartObject();
      json.writeNumberField(Field.FORMAT_VERSION.key, FORMAT_VERSION);
      json.writeStringField(Field.DEVICE.key, estimate.device());
      json.writeStringField(Field.TIME.key, IsoTime.format(estimate.timeMs()));
      number(json, estimate, Field.V, estimate.point().v());
      number(json, estimate, Field.P, estimate.point().pMw());
      number(json, estimate, Field.Q, estimate.point().qMvar());
      if (estimate.angleDeg() != null) {
        number(json, estimate, Field.ANGLE, estimate.angleDeg());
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
      throw new Draft()
          .failure(
              Fault.OVERSIZED,
              "the record has %s bytes, and the limit is %s; give one estimate alone"
                  .formatted(bytes, LARGEST_RECORD_BYTES));
    }
  }

  private static void circumstances(JsonGenerator json, Estimate estimate) throws IOException {
    if (estimate.side() != Estimate.Side.TERMINAL) {
      json.writeStringField(Field.SIDE.key, Words.spelling(estimate.side()));
    }
    if (estimate.quality() != Estimate.Quality.GOOD) {
      json.writeStringField(Field.QUALITY.key, Words.spelling(estimate.quality()));
    }
    if (!estimate.steady()) {
      json.writeBooleanField(Field.STEADY.key, false);
    }
    if (!estimate.inService()) {
      json.writeBooleanField(Field.IN_SERVICE.key, false);
    }
    if (estimate.controllerInService() != null) {
      json.writeBooleanField(Field.CONTROLLER_IN_SERVICE.key, estimate.controllerInService());
    }
    if (!estimate.source().isEmpty()) {
      json.writeStringField(Field.SOURCE.key, estimate.source());
    }
  }

  private static void uncertainties(JsonGenerator json, Estimate estimate) throws IOException {
    Uncertainty error = estimate.error();
    if (!error.equals(Uncertainty.NONE)) {
      number(json, estimate, Field.V_ERROR, error.v());
      number(json, estimate, Field.P_ERROR, error.pMw());
      number(json, estimate, Field.Q_ERROR, error.qMvar());
      number(json, estimate, Field.ANGLE_ERROR, error.angleDeg());
    }
  }

  private static void number(JsonGenerator json, Estimate estimate, Field field, double value)
      throws IOException {
    boolean tested = estimate.inService() && estimate.quality() == Estimate.Quality.GOOD;
    if (tested || Double.isFinite(value)) {
      json.writeNumberField(field.key, value);
    }
  }
}
