package io.gridcert.grid.asbuilt;

import io.gridcert.core.api.Internal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The answer for one operating point.
 *
 * @param cause why the state is unknown; null in any other
 * @param detail a sentence or two for an operator
 * @param counted whether {@code modes} is whole. If not, it is empty, and says nothing
 * @param modes every one with less damping than {@code listedBelow}, least damped first: one of
 *     each pair, and a repeated one repeated
 * @param indicative whether a running device has a simplified model
 * @param assumptions what this point's answer rests on, a sentence each
 * @param remarks the detail's sentences on what an outage does besides moving modes: what it cuts
 *     off, a low voltage, an overload, or a large change of load
 */
@Internal
public record AsBuiltFinding(
    AsBuiltState state,
    @Nullable UnknownCause cause,
    String detail,
    double requiredDamping,
    double listedBelow,
    boolean counted,
    List<ShapedMode> modes,
    boolean indicative,
    List<String> assumptions,
    List<String> remarks) {

  /** Why a finding is unknown. */
  @Internal
  public enum UnknownCause {
    /** A running device has a simplified model. The modes are listed. */
    SIMPLIFIED,
    /** The outage cuts something off. What is left is counted, and has no weak mode. */
    ISLANDS,
    /** The power flow has no solution after the outage. */
    NO_FLOW,
    /** No source that forms the grid runs. */
    NO_SOURCE,
    /** The count did not settle, or the modes that were found do not add up to it. */
    NOT_COUNTED
  }

  public AsBuiltFinding {
    modes = List.copyOf(modes);
    assumptions = List.copyOf(assumptions);
    remarks = List.copyOf(remarks);
  }

  public Optional<ShapedMode> leastDamped() {
    return modes.stream().findFirst();
  }

  /** The least damped mode's ratio, or the level that every mode is over if none is listed. */
  public double leastDamping() {
    return leastDamped().map(one -> one.mode().damping()).orElse(listedBelow);
  }

  /** The modes under the required damping. */
  public List<ShapedMode> weakModes() {
    return modes.stream().filter(one -> one.mode().isUnder(requiredDamping)).toList();
  }
}
