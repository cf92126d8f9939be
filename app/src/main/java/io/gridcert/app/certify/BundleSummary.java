package io.gridcert.app.certify;

import io.gridcert.app.cli.ExitStatus;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.Proof;
import io.gridcert.core.text.Printable;
import java.io.PrintWriter;

/** What a user must hear of a bundle: its warnings, its refusals and the network's conditions. */
final class BundleSummary {
  private BundleSummary() {}

  static void print(Bundle bundle, PrintWriter err) {
    for (Certificate certificate : bundle.certificates()) {
      for (String warning : certificate.warnings()) {
        err.println(Printable.of("warning: " + certificate.device().id() + ": " + warning));
      }
    }
    for (Certificate certificate : bundle.certificates()) {
      if (certificate.proof() instanceof Proof.Refused refused) {
        err.println(
            Printable.of("no certificate: " + certificate.device().id() + ": " + refused.cause()));
      }
    }
    for (GridFacts.Condition condition : bundle.grid().conditions()) {
      String outcome =
          switch (condition.outcome()) {
            case HOLDS -> "holds";
            case UNTESTED -> "is not tested";
            case FAILS -> "FAILS";
          };
      err.println(
          Printable.of(
              "condition '%s' %s: %s".formatted(condition.name(), outcome, condition.detail())));
    }
    err.flush();
  }

  static long certified(Bundle bundle) {
    return bundle.certificates().stream()
        .filter(c -> !(c.proof() instanceof Proof.Refused))
        .count();
  }

  static int exitStatus(Bundle bundle) {
    return certified(bundle) == bundle.certificates().size()
            && bundle.grid().outcome() != GridFacts.Outcome.FAILS
        ? ExitStatus.GOOD
        : ExitStatus.NOT_CERTIFIED;
  }
}
