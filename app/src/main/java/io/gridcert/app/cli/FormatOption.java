package io.gridcert.app.cli;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The {@code --format} option, as a picocli mixin.
 *
 * <pre>
 * &#64;Mixin final FormatOption format = new FormatOption();
 *
 * try (Rows rows = format.rows("bus", "v")) {
 *   rows.add(1, 0.98);
 * }
 * </pre>
 */
public final class FormatOption {
  @Spec(Spec.Target.MIXEE)
  @Nullable CommandSpec command;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv, json or jsonl. Only tables round.")
  Format format = Format.TABLE;

  public Format format() {
    return format;
  }

  /** Rows on the command's standard output. */
  public Rows rows(String... columns) {
    return rows(List.of(columns));
  }

  public Rows rows(List<String> columns) {
    return new Rows(Objects.requireNonNull(command).commandLine().getOut(), format, columns);
  }
}
