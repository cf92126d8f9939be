package io.gridcert.app.cli;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.Durations;
import io.gridcert.core.text.Timestamps;
import io.gridcert.core.text.Words;
import java.time.Duration;
import java.time.ZoneId;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Lets options be spelt as files spell the same things. */
public final class Converters {
  private Converters() {}

  public static CommandLine register(CommandLine line) {
    return line.registerConverter(Duration.class, from(Durations::parse))
        .registerConverter(ZoneId.class, from(Timestamps::zone))
        .registerConverter(Format.class, from(text -> Words.choice("format", text, Format.class)));
  }

  private static <T> ITypeConverter<T> from(Function<String, T> parser) {
    return text -> {
      try {
        return parser.apply(text);
      } catch (InputException e) {
        throw new TypeConversionException(e.getMessage());
      }
    };
  }
}
