package io.gridcert.dashboards.oneline;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.Bundle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Keeps the last diagram, and its layout through bundles of the same network. Thread-safe. */
@Internal
public final class DiagramCache {
  private @Nullable Diagram diagram;
  private @Nullable LayoutLattice cells;
  private BusGraph laidOut = new BusGraph();

  public synchronized Diagram of(Bundle bundle) {
    if (diagram == null || !diagram.bundleHash().equals(bundle.hash())) {
      diagram = Diagram.of(bundle, this::cellsOf);
    }
    return diagram;
  }

  private LayoutLattice cellsOf(BusGraph graph) {
    if (cells == null
        || graph.size() != laidOut.size()
        || !Arrays.deepEquals(graph.edges().toArray(), laidOut.edges().toArray())) {
      cells = BusPlacement.of(graph);
      laidOut = graph;
    }
    return cells;
  }
}
