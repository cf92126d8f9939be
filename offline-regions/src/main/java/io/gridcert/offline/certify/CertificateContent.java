package io.gridcert.offline.certify;

import io.gridcert.core.bundle.Proof;
import java.util.List;

/** A certificate's content, apart from the device that it is for. */
record CertificateContent(Proof proof, List<String> warnings) {
  static CertificateContent refusal(String cause) {
    return new CertificateContent(new Proof.Refused(cause), List.of());
  }
}
