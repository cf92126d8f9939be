package io.gridcert.benchmarks.check;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.text.IsoTime;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Random;

/** A file in which every device reports ten times a second, wandering about its dispatch. */
final class DriftingEstimates {
  private static final long START_MS = Instant.parse("2026-03-01T00:00:00Z").toEpochMilli();

  private DriftingEstimates() {}

  static void write(Bundle bundle, int count, Path path) throws IOException {
    List<Device> devices = bundle.certificates().stream().map(Certificate::device).toList();
    var random = new Random(1);
    try (Writer out = Files.newBufferedWriter(path)) {
      for (int i = 0; i < count; i++) {
        int scan = i / devices.size();
        Device device = devices.get(i % devices.size());
        PhasorPoint at = Objects.requireNonNull(device.dispatch());
        double phase = scan / 3000.0 + i % devices.size();
        double swingMva = 0.2 * device.ratingMva();
        double v = at.v() + 0.02 * Math.sin(1.7 * phase) + 0.001 * random.nextGaussian();
        double pMw = at.pMw() + swingMva * (Math.sin(phase) + 0.01 * random.nextGaussian());
        double qMvar =
            at.qMvar() + swingMva * (Math.cos(0.6 * phase) + 0.01 * random.nextGaussian());
        out.append("{\"device\":\"" + device.id())
            .append("\",\"time\":\"" + IsoTime.format(START_MS + 100L * scan))
            .append("\",\"v\":" + Math.rint(v * 1e5) / 1e5)
            .append(",\"pMw\":" + Math.rint(pMw * 1e3) / 1e3)
            .append(",\"qMvar\":" + Math.rint(qMvar * 1e3) / 1e3 + "}\n");
      }
    }
  }
}
