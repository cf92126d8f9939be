package io.gridcert.app.cli;

import io.gridcert.core.text.Timestamps;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle a file's ambiguous times, as a picocli mixin. */
public final class TimeOptions {
  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description = "The zone of times that name none, such as UTC, Europe/Paris or -05:00.")
  @Nullable ZoneId zone;

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "dmy or mdy: how to read a date like 03/04/2026.")
  Timestamps.@Nullable DateOrder order;

  public Timestamps timestamps() {
    return Timestamps.fromOptions(zone, order);
  }
}
