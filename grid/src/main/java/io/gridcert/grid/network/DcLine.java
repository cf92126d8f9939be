package io.gridcert.grid.network;

import io.gridcert.core.api.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A DC line in service, as the AC network sees it.
 *
 * @param name as {@link Network#unmodelled} has it
 * @param terminals what each converter injects
 */
@Internal
public record DcLine(String name, List<Unit> terminals) {
  public DcLine {
    terminals = List.copyOf(terminals);
  }

  /** A converter, whose Q the power flow finds if it has a regulation. */
  public static Unit terminal(
      int bus, double pMw, double qMvar, Unit.@Nullable Regulation regulation) {
    var nameplate = new Unit.Nameplate(Math.max(1, Math.abs(pMw)), 0, 0, false);
    return new Unit(bus, "of a DC line", true, pMw, qMvar, regulation, nameplate);
  }
}
