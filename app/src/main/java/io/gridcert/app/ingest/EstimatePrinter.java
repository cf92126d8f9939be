package io.gridcert.app.ingest;

import io.gridcert.app.cli.OutputClosedException;
import io.gridcert.core.judge.Estimate;
import io.gridcert.ingest.service.Sink;
import io.gridcert.messaging.estimate.EstimateCodec;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** Prints estimates as JSON Lines: each at once if they are live, and otherwise in batches. */
final class EstimatePrinter implements Sink {
  private static final int BATCH = 256;

  private final PrintWriter out;
  private final boolean live;
  private long printed;

  EstimatePrinter(PrintWriter out, boolean live) {
    this.out = out;
    this.live = live;
  }

  @Override
  public void accept(Estimate estimate) {
    out.print(new String(EstimateCodec.encode(estimate), StandardCharsets.UTF_8) + "\n");
    if ((live || ++printed % BATCH == 0) && out.checkError()) {
      throw new OutputClosedException();
    }
  }
}
