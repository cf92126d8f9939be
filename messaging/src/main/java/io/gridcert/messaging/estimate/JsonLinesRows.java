package io.gridcert.messaging.estimate;

import io.gridcert.core.judge.Estimate;
import io.gridcert.core.text.TextFile;
import java.nio.ByteBuffer;

/** An object a line. */
record JsonLinesRows(TextFile file, ValueSyntax spelling) implements EstimateRows {
  @Override
  public boolean next() {
    while (file.advance()) {
      ByteBuffer line = file.bytes();
      while (line.hasRemaining()) {
        byte b = line.get();
        if (b != ' ' && b != '\t') {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public long line() {
    return file.line();
  }

  @Override
  public Estimate estimate() {
    ByteBuffer line = file.bytes();
    EstimateCodec.requireSize(line.remaining());
    int start = line.arrayOffset() + line.position();
    EstimateDraft plain = FastEstimateParser.read(line.array(), start, start + line.remaining());
    return plain != null
        ? plain.finish()
        : JsonEstimateParser.whole(
            () -> JsonEstimateParser.FACTORY.createParser(file.text()), spelling);
  }
}
