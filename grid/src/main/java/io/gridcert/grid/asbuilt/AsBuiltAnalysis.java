package io.gridcert.grid.asbuilt;

import io.gridcert.core.api.Internal;
import io.gridcert.grid.asbuilt.AsBuiltFinding.UnknownCause;
import io.gridcert.grid.count.CountFailedException;
import io.gridcert.grid.count.CountedMode;
import io.gridcert.grid.count.ModeCount;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.dynamics.SparseLinearisation;
import io.gridcert.grid.modes.Completeness;
import io.gridcert.grid.modes.Mode;
import io.gridcert.grid.modes.Participation;
import io.gridcert.grid.network.Listing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * From an operating point to a finding, at any size. It has no clock. Whatever the grid does is a
 * finding; only an interrupt ends it otherwise, with a {@link
 * java.util.concurrent.CancellationException}.
 */
@Internal
public final class AsBuiltAnalysis {
  public static final String MODEL =
      "The network is algebraic, controllers have no lag, and the disturbance is small.";

  private final AsBuiltSettings settings;
  private final List<String> assumptions = new ArrayList<>(List.of(MODEL));
  private List<String> simplified;
  private final List<String> remarks = new ArrayList<>();
  private boolean splits;

  private AsBuiltAnalysis(GridState grid, AsBuiltSettings settings) {
    this.settings = settings;
    simplified = Completeness.simplified(grid);
  }

  /** The grid must be at rest. With an outage, its power flow is solved again first. */
  public static AsBuiltFinding finding(
      GridState grid, @Nullable GridOutage outage, AsBuiltSettings settings) {
    var analysis = new AsBuiltAnalysis(grid, settings);
    return outage == null ? analysis.at(grid) : analysis.after(OutageFlow.of(grid, outage));
  }

  private AsBuiltFinding after(OutageFlow flow) {
    assumptions.add(OutageFlow.ASSUMPTION);
    splits = !flow.cutOff().isEmpty();
    if (splits) {
      remarks.add(
          "The outage cuts off bus "
              + Listing.of(flow.cutOff())
              + ", so this is only of what stays alive.");
    }
    remarks.addAll(flow.strains());
    return flow.solved()
        .map(this::at)
        .orElseGet(
            () ->
                uncounted(
                    UnknownCause.NO_FLOW,
                    "The power flow has no solution in which the sources keep their P and V."));
  }

  private AsBuiltFinding at(GridState grid) {
    simplified = Completeness.simplified(grid);
    if (!grid.hasSource()) {
      return uncounted(UnknownCause.NO_SOURCE, "No source that forms the grid is running.");
    }
    SparseLinearisation linear = SparseLinearisation.of(grid);
    try {
      var count =
          new ModeCount(linear, settings.listedBelow(), settings.threads(), settings.progress());
      Function<CountedMode, ShapedMode> shaped =
          mode -> ShapedMode.of(mode, linear.devices(), grid.model());
      List<ShapedMode> modes = new ArrayList<>(count.findModes().stream().map(shaped).toList());
      modes.removeIf(one -> !one.mode().isUnder(settings.listedBelow()));
      boolean passing = modes.stream().noneMatch(this::isWeak);
      int neutral = count.neutral();
      for (CountedMode mode : slowGrowth(count, passing)) {
        modes.add(shaped.apply(mode));
        neutral -= mode.eigenvalue().im() == 0 ? 1 : 2;
      }
      if (passing) {
        count.confirm();
      }
      if (neutral > 0) {
        assumptions.add(neutral(neutral, count, linear));
      }
      modes.sort(Comparator.comparing(ShapedMode::mode, Mode.LEAST_DAMPED_FIRST));
      return judged(modes);
    } catch (CountFailedException e) {
      return uncounted(
          UnknownCause.NOT_COUNTED, "The modes are not known: " + e.getMessage() + ".");
    }
  }

  /** Doubt about these ends a pass, but must not hide a weak mode that is known. */
  private static List<CountedMode> slowGrowth(ModeCount count, boolean passing) {
    try {
      return count.findSlowGrowth();
    } catch (CountFailedException e) {
      if (passing) {
        throw e;
      }
      return List.of();
    }
  }

  private AsBuiltFinding judged(List<ShapedMode> modes) {
    long growing = modes.stream().filter(one -> one.mode().grows()).count();
    long weak = modes.stream().filter(this::isWeak).count();
    String level = percent(settings.requiredDamping());
    String least =
        modes.isEmpty()
            ? ""
            : " Least damped: %s (%s)."
                .formatted(
                    modes.get(0).mode().describe(),
                    Participation.describe(modes.get(0).participants()));
    String tally =
        (growing > 0
                ? growing + (growing == 1 ? " mode grows." : " modes grow.")
                : weak > 0
                    ? weak
                        + (weak == 1 ? " mode has" : " modes have")
                        + (settings.requiredDamping() > 0 ? " less than " + level : " no")
                        + " damping."
                    : "No mode has less than "
                        + (modes.isEmpty() ? percent(settings.listedBelow()) : level)
                        + " damping.")
            + least;
    if (!simplified.isEmpty()) {
      return finding(AsBuiltState.UNKNOWN, UnknownCause.SIMPLIFIED, tally, true, modes);
    }
    if (weak > 0) {
      return finding(
          growing > 0 ? AsBuiltState.UNSTABLE : AsBuiltState.LOW_DAMPING, null, tally, true, modes);
    }
    return splits
        ? finding(AsBuiltState.UNKNOWN, UnknownCause.ISLANDS, tally, true, modes)
        : finding(AsBuiltState.STABLE, null, tally, true, modes);
  }

  private AsBuiltFinding uncounted(UnknownCause cause, String why) {
    return finding(AsBuiltState.UNKNOWN, cause, why, false, List.of());
  }

  private AsBuiltFinding finding(
      AsBuiltState state,
      @Nullable UnknownCause cause,
      String words,
      boolean counted,
      List<ShapedMode> modes) {
    List<String> sentences = new ArrayList<>(remarks);
    // What is cut off qualifies the words, so it comes before them.
    sentences.add(splits ? 1 : 0, words);
    if (!simplified.isEmpty()) {
      sentences.add(0, Completeness.indicative(simplified));
    }
    return new AsBuiltFinding(
        state,
        cause,
        String.join(" ", sentences),
        settings.requiredDamping(),
        settings.listedBelow(),
        counted,
        modes,
        !simplified.isEmpty(),
        assumptions,
        remarks);
  }

  private boolean isWeak(ShapedMode one) {
    return one.mode().isUnder(settings.requiredDamping());
  }

  private static String neutral(int modes, ModeCount count, SparseLinearisation linear) {
    List<String> devices =
        ShapedMode.leading(count.neutralParticipation(), linear.devices()).stream()
            .map(Participation.Share::device)
            .toList();
    return String.format(
        Locale.ROOT,
        "Neutral modes, slower than %s /s and taken to be harmless: %d, mostly of %s. Two integrators that hold one"
            + " voltage give one, and so does an island with no damping or governor.",
        ModeCount.NEUTRAL_RADIUS,
        modes,
        Listing.of(devices));
  }

  /** For example, {@code 3%} or {@code 2.5%}. */
  static String percent(double ratio) {
    return String.format(Locale.ROOT, "%.2f", 100 * ratio).replaceAll("\\.?0+$", "") + "%";
  }
}
