package io.gridcert.messaging.estimate;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.Decimals;
import io.gridcert.core.text.IsoTime;
import io.gridcert.core.text.Printable;
import io.gridcert.core.text.Timestamps;
import io.gridcert.core.text.Words;
import io.gridcert.messaging.estimate.BadEstimateException.Fault;
import java.util.OptionalDouble;

/** How values may be spelt. Programs write Kafka records, so those are held to the letter. */
sealed interface ValueSyntax {
  /** Takes a value that was in quotes. */
  void text(EstimateDraft draft, EstimateField field, String text);

  /** Takes a number, or NaN or infinity, that was not. */
  void number(EstimateDraft draft, EstimateField field, String text);

  /** On the estimates topic. */
  record OnWire() implements ValueSyntax {
    @Override
    public void text(EstimateDraft draft, EstimateField field, String text) {
      if (field == EstimateField.TIME) {
        writtenTime(draft, text);
      } else if (field.kind == EstimateField.ValueType.NUMBER
          && !Double.isFinite(Decimals.parse(text).orElse(0))) {
        number(draft, field, text);
      } else {
        draft.text(field, text);
      }
    }

    @Override
    public void number(EstimateDraft draft, EstimateField field, String text) {
      double value = Decimals.parse(text).orElse(Double.NaN);
      if (!Double.isFinite(value)) {
        draft.refuse(
            Fault.NON_FINITE,
            "%s is %s; give a finite number, or omit it and give quality bad"
                .formatted(field.key, Printable.quoted(text)));
      } else if (field != EstimateField.TIME) {
        draft.number(field, value);
      } else if (value >= IsoTime.EARLIEST_MS && value <= IsoTime.LATEST_MS) {
        draft.time((long) value);
      } else {
        refuseTime(draft, text);
      }
    }

    private static void writtenTime(EstimateDraft draft, String text) {
      try {
        if (text.indexOf('T') > 0 || text.indexOf(':') > 0) {
          draft.time(Timestamps.STRICT.parseMillis(text));
        } else {
          refuseTime(draft, text);
        }
      } catch (InputException e) {
        refuseTime(draft, text);
      }
    }

    private static void refuseTime(EstimateDraft draft, String text) {
      draft.refuse(
          Fault.BAD_TIME,
          "time is %s; give one with its zone, like 2026-03-01T12:00:00.100Z, or a number of epoch milliseconds"
              .formatted(Printable.quoted(text)));
    }
  }

  /** In a file, where quotes make no difference and NaN is left for the judge. */
  record InFile(Timestamps times) implements ValueSyntax {
    /** Under this a number is in the early 1970s whatever its unit, so it keeps the wire's. */
    private static final double LEAST_WITH_A_CLEAR_UNIT = 1e8;

    @Override
    public void text(EstimateDraft draft, EstimateField field, String text) {
      try {
        switch (field.kind) {
          case TEXT -> draft.text(field, text);
          case FLAG -> draft.flag(field, Words.flag(field.key, text));
          case TIME -> draft.time(time(text));
          case NUMBER ->
              Decimals.parse(text)
                  .ifPresentOrElse(
                      value -> draft.number(field, value),
                      () -> draft.wrongType(field, Printable.quoted(text)));
        }
      } catch (InputException e) {
        Fault fault = field == EstimateField.TIME ? Fault.BAD_TIME : Fault.BAD_VALUE;
        draft.refuse(fault, String.valueOf(e.getMessage()));
      }
    }

    @Override
    public void number(EstimateDraft draft, EstimateField field, String text) {
      text(draft, field, text);
    }

    private long time(String text) {
      OptionalDouble number =
          text.indexOf(':') < 0 ? Decimals.parse(text.replace(',', '.')) : OptionalDouble.empty();
      double count = number.orElse(Double.NaN);
      if (count >= 0 && count < LEAST_WITH_A_CLEAR_UNIT) {
        return count == (long) count ? (long) count : times.parseMillis(text) / 1000;
      }
      return times.parseMillis(text);
    }
  }
}
