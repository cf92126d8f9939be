package io.gridcert.dashboards.view;

import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.region.Region;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Traces regions for the P–Q chart, and keeps the last few. Thread-safe. */
final class RegionOutlineCache {
  private static final int MOST_KEPT = 32;

  /**
   * A region's boundary.
   *
   * @param live whether v is the measured voltage
   */
  record TracedOutline(double v, boolean live, List<double[]> loops) {}

  private final Map<String, Optional<Region>> regions = new LinkedHashMap<>();

  /**
   * At the measured voltage, or else the dispatch point's; null if the device has no certificate.
   */
  synchronized @Nullable TracedOutline of(Certificate certificate, @Nullable Double measuredV) {
    if (regions.size() > MOST_KEPT) {
      regions.remove(regions.keySet().iterator().next());
    }
    PhasorPoint dispatch = certificate.device().dispatch();
    double v = measuredV != null ? measuredV : dispatch != null ? dispatch.v() : 1;
    return regions
        .computeIfAbsent(certificate.hash(), hash -> certificate.newRegion())
        .map(region -> new TracedOutline(v, measuredV != null, region.outline(v).loops()))
        .orElse(null);
  }
}
