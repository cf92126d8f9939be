package io.gridcert.app.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Standard output that remembers why it failed, which a {@link PrintWriter} does not tell. */
public final class StandardOutput extends OutputStream {
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private volatile @Nullable String failure;

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      failure = String.valueOf(e.getMessage());
      throw e;
    }
  }

  /** A reader that has left, as {@code head} does, is no news. Results lost to a full disk are. */
  public int exitStatus(int status, PrintWriter err) {
    String cause = failure;
    if (cause == null || cause.toLowerCase(Locale.ROOT).contains("pipe")) {
      return status;
    }
    err.println("gridcert: the results cannot be written: " + cause);
    return ExitStatus.SERVICE_FAILED;
  }
}
