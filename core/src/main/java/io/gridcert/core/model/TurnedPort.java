package io.gridcert.core.model;

import io.gridcert.core.symbolic.Expr;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns the current of a port by φ. With R the rotation by φ:
 *
 * <pre>
 * current out:   C → R·C     D → R·D
 * current in:    B → B·Rᵀ    D → D·Rᵀ
 * </pre>
 */
final class TurnedPort {
  private TurnedPort() {}

  /** {@code entries} starts with [A B; C D] row by row. What follows is kept. */
  static List<Expr> of(List<Expr> entries, int states, Port port, double angleRad) {
    List<Expr> turned = new ArrayList<>(entries);
    int size = states + 2;
    // StrictMath gives the same bundle on every machine.
    double cos = StrictMath.cos(angleRad);
    double sin = StrictMath.sin(angleRad);
    for (int k = 0; angleRad != 0 && k < size; k++) {
      int re = port == Port.VOLTAGE_IN ? states * size + k : k * size + states;
      int im = re + (port == Port.VOLTAGE_IN ? size : 1);
      turned.set(re, entries.get(re).times(cos).minus(entries.get(im).times(sin)));
      turned.set(im, entries.get(re).times(sin).plus(entries.get(im).times(cos)));
    }
    return List.copyOf(turned);
  }
}
