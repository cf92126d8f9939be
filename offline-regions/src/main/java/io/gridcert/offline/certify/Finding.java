package io.gridcert.offline.certify;

import io.gridcert.core.bundle.Proof;
import java.util.List;

/** A certificate's content, apart from the device that it is for. */
record Finding(Proof proof, List<String> warnings) {
  static Finding refusal(String cause) {
    return new Finding(new Proof.Refused(cause), List.of());
  }
}
