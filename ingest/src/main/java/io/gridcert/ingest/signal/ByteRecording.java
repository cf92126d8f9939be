package io.gridcert.ingest.signal;

import io.gridcert.core.file.FileErrors;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** A file that holds the bytes of a protocol as they came off the wire. */
public final class ByteRecording implements Recording {
  private final Path path;
  private final InputStream in;
  private final Consumer<ByteBuffer> decoder;
  private final Runnable atEnd;
  private final byte[] chunk = new byte[8192];

  public ByteRecording(Path path, Consumer<ByteBuffer> decoder, Runnable atEnd) {
    this.path = path;
    this.decoder = decoder;
    this.atEnd = atEnd;
    try {
      this.in = Files.newInputStream(path);
    } catch (IOException e) {
      throw FileErrors.reading(path, e);
    }
  }

  @Override
  public boolean advance() {
    try {
      int count = in.read(chunk);
      if (count < 0) {
        atEnd.run();
        return false;
      }
      decoder.accept(ByteBuffer.wrap(chunk, 0, count));
      return true;
    } catch (IOException e) {
      throw FileErrors.reading(path, e);
    }
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw FileErrors.reading(path, e);
    }
  }
}
