package io.gridcert.app.certify;

import io.gridcert.core.api.Internal;
import io.gridcert.offline.certify.Certifier;
import java.io.PrintWriter;
import java.util.Objects;

/** A bar that redraws itself at a terminal. In a log it is a line for each tenth of the work. */
public final class ProgressBar implements Certifier.Progress {
  private static final int WIDTH = 30;
  private static final long LOG_QUIET_NANOS = 2_000_000_000L;

  private final PrintWriter out;
  private final String work;
  private final String things;
  private final boolean terminal =
      Objects.nonNull(System.console()) && System.getenv("TERM") != null;
  private final long startNanos = System.nanoTime();
  private long shownNanos = startNanos;
  private int shownTenth;
  private int total;

  public ProgressBar(PrintWriter out) {
    this(out, "certifying", "devices");
  }

  /** {@code work} stands before the bar, and {@code things} after its numbers. */
  @Internal
  public ProgressBar(PrintWriter out, String work, String things) {
    this.out = out;
    this.work = work;
    this.things = things;
  }

  @Override
  public void update(int done, int total) {
    this.total = total;
    if (total == 0) {
      return;
    }
    long now = System.nanoTime();
    int tenth = 10 * done / total;
    boolean due = tenth > shownTenth && now - shownNanos > LOG_QUIET_NANOS;
    if (terminal || due || done == 0 || done == total) {
      shownNanos = now;
      shownTenth = tenth;
      int filled = WIDTH * done / total;
      String line =
          "%s [%s%s] %s/%s %s, %s s"
              .formatted(
                  work,
                  "#".repeat(filled),
                  "-".repeat(WIDTH - filled),
                  done,
                  total,
                  things,
                  (now - startNanos) / 1_000_000_000);
      out.print(terminal ? "\r" + line : line);
      if (!terminal || done == total) {
        out.println();
      }
      out.flush();
    }
  }

  /** How many devices had to be worked out. */
  int total() {
    return total;
  }
}
