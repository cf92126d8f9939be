package io.gridcert.messaging.estimate;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.text.TextFile;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;

/**
 * An array of objects, or objects spread over lines. Nothing tells where the next object starts
 * after broken JSON, so that ends the file.
 */
final class JsonDocumentRows implements EstimateRows {
  private final TextFile file;
  private final ValueSyntax spelling;
  private final JsonParser parser;
  private EstimateDraft draft = new EstimateDraft();
  private long line;

  JsonDocumentRows(TextFile file, ValueSyntax spelling) {
    this.file = file;
    this.spelling = spelling;
    try {
      parser = JsonEstimateParser.FACTORY.createParser(new LineAtATimeReader(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean next() {
    draft = new EstimateDraft();
    try {
      JsonToken token = parser.nextToken();
      while (token == JsonToken.END_ARRAY
          || (token == JsonToken.START_ARRAY && parser.getParsingContext().getParent().inRoot())) {
        token = parser.nextToken();
      }
      if (token == null) {
        return false;
      }
      line = file.line();
      JsonEstimateParser.fill(draft, parser, spelling);
      return true;
    } catch (IOException e) {
      throw file.error(
          JsonEstimateParser.failure(draft, e).getMessage() + ". The rest was not read");
    }
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public Estimate estimate() {
    return draft.finish();
  }

  /** Never more than a line at once, so that the file's line is the parser's. */
  private static final class LineAtATimeReader extends Reader {
    private final TextFile file;
    private String text = "";
    private int position;

    LineAtATimeReader(TextFile file) {
      this.file = file;
    }

    @Override
    public int read(char[] into, int offset, int length) {
      if (position == text.length()) {
        if (!file.advance()) {
          return -1;
        }
        text = file.text() + "\n";
        position = 0;
      }
      int count = Math.min(length, text.length() - position);
      text.getChars(position, position + count, into, offset);
      position += count;
      return count;
    }

    @Override
    public void close() {
      file.close();
    }
  }
}
