package io.gridcert.app.evidence;

import io.gridcert.app.certify.ProgressBar;
import io.gridcert.grid.count.CountProgress;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** A bar for each stage of a count. It may be told from any thread. */
final class CountProgressBars implements CountProgress {
  private final PrintWriter err;
  private @Nullable ProgressBar bar;
  private String stage = "";
  private int done;
  private int total;

  CountProgressBars(PrintWriter err) {
    this.err = err;
  }

  @Override
  public synchronized void update(String now, int nowDone, int nowTotal) {
    if (bar == null || !now.equals(stage)) {
      bar = new ProgressBar(err, now, "done");
    } else if (nowDone == done && (done == 0 || nowTotal == total)) {
      return;
    }
    stage = now;
    done = nowDone;
    total = nowTotal;
    bar.update(done, total);
  }

  /** One more of the present stage is done. */
  synchronized void advance() {
    update(stage, done + 1, total);
  }
}
