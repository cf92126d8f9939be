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
final class JsonDocument implements Records {
  private final TextFile file;
  private final Spelling spelling;
  private final JsonParser parser;
  private Draft draft = new Draft();
  private long line;

  JsonDocument(TextFile file, Spelling spelling) {
    this.file = file;
    this.spelling = spelling;
    try {
      parser = JsonEstimates.FACTORY.createParser(new Lines(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean next() {
    draft = new Draft();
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
      JsonEstimates.fill(draft, parser, spelling);
      return true;
    } catch (IOException e) {
      throw file.error(JsonEstimates.failure(draft, e).getMessage() + ". The rest was not read");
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
  private static final class Lines extends Reader {
    private final TextFile file;
    private String text = "";
    private int position;

    Lines(TextFile file) {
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
