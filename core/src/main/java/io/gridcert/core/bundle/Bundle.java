package io.gridcert.core.bundle;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The offline job's whole result.
 *
 * @param hash SHA-256 of the grid's facts and of the certificates' hashes, in order
 */
public record Bundle(String hash, GridFacts grid, List<Certificate> certificates) {
  /** The first format version. A bundle says a later one only if it holds something newer. */
  public static final int FORMAT_VERSION = 1;

  /** What every certificate assumes. Verdicts and reports repeat these. */
  public static final List<String> LIMITS =
      List.of(
          "Small disturbances of the stated models only, with no limiter active and an algebraic network. It says nothing of faults.",
          "It proves stability, not good damping.",
          "An exciter, stabiliser or governor that was dropped or simplified is outside it.",
          "Controllers have no lag, and work in a common frame at nominal frequency. They are designs to study, not settings to commission.");

  public Bundle {
    certificates = List.copyOf(certificates);
    Set<String> ids = new HashSet<>();
    for (Certificate certificate : certificates) {
      if (!ids.add(certificate.device().id())) {
        throw new InputException("device " + certificate.device().id() + " appears twice");
      }
      if (grid.outcome() == GridFacts.Outcome.HOLDS && !fits(certificate, grid.bookings())) {
        throw new InputException(
            "device "
                + certificate.device().id()
                + " is proved in other ports, or with other bookings, than the network");
      }
    }
  }

  private static boolean fits(Certificate certificate, @Nullable NetworkBookings bookings) {
    double angleDeg = Objects.requireNonNullElse(certificate.device().portAngleDeg(), 0.0);
    return bookings == null
        ? angleDeg == 0 && certificate.bookedMargin() >= 0
        : angleDeg == bookings.portAngleDeg();
  }

  /** A bundle with its hash computed. */
  public static Bundle of(GridFacts grid, List<Certificate> certificates) {
    return new Bundle(
        hash(grid, certificates.stream().map(Certificate::hash).toList()), grid, certificates);
  }

  /** For a job that only watches PMUs. It has no devices, so nothing is ever certified. */
  @Internal
  public static Bundle withoutGrid(String name) {
    var untested =
        new GridFacts.Condition(
            "network",
            GridFacts.Outcome.UNTESTED,
            "No grid file was given, so nothing is certified.");
    return of(new GridFacts(name, 100, 60, List.of(untested), List.of(), null, null), List.of());
  }

  /** The hash of the bundle with these parts, so that a manifest can be checked alone. */
  public static String hash(GridFacts grid, List<String> certificateHashes) {
    return BundleJson.hashOf(List.of(grid, certificateHashes));
  }
}
