package io.gridcert.grid.dynamics;

import io.gridcert.core.api.Internal;
import io.gridcert.grid.newton.JacobianEntries;
import org.ejml.data.DMatrixRMaj;

/**
 * An unnamed load, linearised.
 *
 * @param bus its place in the network's list
 * @param d the 2×2 derivative of the current that it draws by its voltage, real parts first
 */
@Internal
public record LoadJacobian(int bus, DMatrixRMaj d) {
  void addTo(JacobianEntries jacobian) {
    for (int row = 0; row < 2; row++) {
      jacobian.add(2 * bus + row, 2 * bus, d.get(row, 0));
      jacobian.add(2 * bus + row, 2 * bus + 1, d.get(row, 1));
    }
  }
}
