package io.gridcert.messaging.estimate;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.text.TextFile;
import io.gridcert.core.text.Timestamps;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The estimates of a file or a pipe, in order and in constant memory. The content tells JSON Lines,
 * a JSON array and CSV apart. Unlike a Kafka record, a row may hold NaN or infinity.
 *
 * <pre>{@code
 * try (EstimateFile file = EstimateFile.open(path, timestamps, badRow -> report(badRow))) {
 *   for (Estimate estimate = file.next(); estimate != null; estimate = file.next()) { ... }
 * }
 * }</pre>
 */
public final class EstimateFile implements AutoCloseable {
  private static final int MOST_LINES_SNIFFED = 100;
  private static final Pattern DOCUMENT_START = Pattern.compile("\\[\\s*+([{\\]]|$)|\\{$");
  private static final Pattern CSV_HEADER =
      Pattern.compile("(?i)(^|[,;\\t|])[\" ]{0,9}device[\" ]{0,9}([,;\\t|]|$)");

  private final TextFile file;
  private final EstimateRows records;
  private final Consumer<InputException> onBadRow;
  private long rows;
  private long badRows;

  private EstimateFile(TextFile file, EstimateRows records, Consumer<InputException> onBadRow) {
    this.file = file;
    this.records = records;
    this.onBadRow = onBadRow;
  }

  /**
   * Opens a file and finds its form.
   *
   * @param onBadRow is told of each row that cannot be read, with its line; it may throw to stop
   */
  public static EstimateFile open(Path path, Timestamps times, Consumer<InputException> onBadRow) {
    return of(TextFile.open(path), times, onBadRow);
  }

  /** Takes over an open file, and closes it. */
  public static EstimateFile of(
      TextFile file, Timestamps times, Consumer<InputException> onBadRow) {
    try {
      return new EstimateFile(file, records(file, new ValueSyntax.InFile(times)), onBadRow);
    } catch (InputException e) {
      file.close();
      throw e;
    }
  }

  /**
   * The next row that can be read, or null after the last.
   *
   * @throws InputException if the file has no rows at all, or cannot be read any further
   */
  public @Nullable Estimate next() {
    while (records.next()) {
      rows++;
      try {
        return records.estimate();
      } catch (InputException e) {
        badRows++;
        onBadRow.accept(
            e instanceof BadEstimateException ? e.at(file.name() + ":" + records.line()) : e);
      }
    }
    if (rows == 0) {
      throw new InputException(file.name() + ": the file holds no estimates");
    }
    return null;
  }

  /** The line on which the last estimate starts. */
  public long line() {
    return records.line();
  }

  /** How many rows so far could not be read. */
  public long badRows() {
    return badRows;
  }

  @Override
  public void close() {
    file.close();
  }

  /** The first line may be a title or a torn record, so the first that is clear decides. */
  private static EstimateRows records(TextFile file, ValueSyntax spelling) {
    String clue = "";
    boolean first = true;
    file.mark();
    for (int i = 0; i < MOST_LINES_SNIFFED && file.advance(); i++) {
      clue = file.text().strip();
      if (first && DOCUMENT_START.matcher(clue).lookingAt()) {
        file.rewind();
        return new JsonDocumentRows(file, spelling);
      }
      if (clue.startsWith("{") || CSV_HEADER.matcher(clue).find()) {
        break;
      }
      first &= clue.isEmpty();
    }
    file.rewind();
    return clue.startsWith("{")
        ? new JsonLinesRows(file, spelling)
        : new CsvEstimateRows(file, spelling);
  }
}
