package io.gridcert.ingest.c37118;

import io.gridcert.ingest.signal.Discard;
import io.gridcert.ingest.testing.Streams;
import java.util.ArrayList;
import java.util.List;

/** All that a decoder has said. */
final class Decoded implements StreamDecoder.Listener {
  final List<DataFrame> frames = new ArrayList<>();
  final List<Discard> discards = new ArrayList<>();

  static Decoded of(byte[] bytes, int longestPiece) {
    var decoded = new Decoded();
    Streams.cut(bytes, longestPiece, new StreamDecoder(decoded)::accept);
    return decoded;
  }

  @Override
  public void data(DataFrame frame) {
    frames.add(frame);
  }

  @Override
  public void discarded(Discard cause, String detail) {
    discards.add(cause);
  }
}
