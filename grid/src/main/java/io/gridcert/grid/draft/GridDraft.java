package io.gridcert.grid.draft;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.file.FileErrors;
import io.gridcert.core.text.TextFile;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.file.GridFile;
import io.gridcert.grid.file.NetworkFile;
import io.gridcert.grid.flow.PowerFlow;
import io.gridcert.grid.flow.Solution;
import io.gridcert.grid.network.Network;
import io.gridcert.grid.network.Unit;
import io.gridcert.grid.psse.DyrFile;
import io.gridcert.grid.psse.DyrRecord;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A grid file drawn up from a network and its dynamic data, with a device for every unit that is
 * not netted.
 */
public final class GridDraft {
  private final Path networkPath;
  private final Choices choices;
  private final Findings findings;

  /**
   * What the user has said.
   *
   * @param impedanceLoads that loads which no device names may be taken as constant impedances
   * @param loads their shares, which then hold instead; null if none were given
   * @param net that units with no dynamic record are negative loads, and DC lines fixed injections
   * @param psseTorque that every machine divides its turbine's power by its speed, as in PSS/E
   */
  public record Choices(
      boolean reactiveLimits,
      boolean impedanceLoads,
      @Nullable LoadConversion loads,
      boolean net,
      int portAngleDeg,
      boolean psseTorque) {
    public Choices(
        boolean reactiveLimits,
        boolean impedanceLoads,
        @Nullable LoadConversion loads,
        boolean net,
        int portAngleDeg) {
      this(reactiveLimits, impedanceLoads, loads, net, portAngleDeg, false);
    }

    /** With the paper's ports. */
    public Choices(
        boolean reactiveLimits,
        boolean impedanceLoads,
        @Nullable LoadConversion loads,
        boolean net) {
      this(reactiveLimits, impedanceLoads, loads, net, 0);
    }

    public Choices(boolean reactiveLimits, boolean impedanceLoads) {
      this(reactiveLimits, impedanceLoads, null, false);
    }
  }

  private GridDraft(Path networkPath, Choices choices, Findings findings) {
    this.networkPath = networkPath;
    this.choices = choices;
    this.findings = findings;
  }

  /** With no reactive limits, and no word on the loads. */
  public static GridDraft of(Path networkPath, @Nullable Path dyrPath) {
    return of(networkPath, dyrPath, new Choices(false, false));
  }

  public static GridDraft of(Path networkPath, @Nullable Path dyrPath, Choices choices) {
    Network network = NetworkFile.read(networkPath);
    Map<String, List<DyrRecord>> records =
        recordsOf(dyrPath).stream()
            .collect(
                Collectors.groupingBy(GridDraft::owner, LinkedHashMap::new, Collectors.toList()));
    Solution flow =
        NetworkFile.solve(
            networkPath,
            choices.net() ? network.withFixedDcLines() : network,
            choices.reactiveLimits());
    Map<Integer, Long> unitsAtBus =
        network.units().stream().collect(Collectors.groupingBy(Unit::bus, Collectors.counting()));
    List<UnitDraft> drafts = new ArrayList<>();
    List<Unit> unrecorded = new ArrayList<>();
    boolean netsUnits = choices.net() && dyrPath != null;
    for (Unit unit : network.units()) {
      String id =
          "G" + unit.bus() + (unitsAtBus.getOrDefault(unit.bus(), 0L) > 1 ? "-" + unit.id() : "");
      List<DyrRecord> own =
          Objects.requireNonNullElse(
              records.remove(key(String.valueOf(unit.bus()), unit.id())), List.of());
      if (own.isEmpty() && dyrPath != null) {
        unrecorded.add(unit);
        if (netsUnits) {
          continue;
        }
      }
      drafts.add(
          UnitDraft.of(
              id,
              unit,
              flow.of(unit).orElse(null),
              own,
              frequencyOf(network),
              choices.psseTorque()));
    }
    if (netsUnits && drafts.stream().allMatch(draft -> draft.dispatch == null)) {
      throw new InputException(
          "%s: no running unit of %s has a record here, so all would be netted; is it this network's file?"
              .formatted(dyrPath, networkPath));
    }
    List<DyrRecord> strays = records.values().stream().flatMap(List::stream).toList();
    return new GridDraft(
        networkPath, choices, new Findings(flow, drafts, strays, unrecorded, choices.net()));
  }

  /**
   * Whether the case was solved with reactive limits, and some unit would run far beyond its own
   * without them.
   */
  @Internal
  public static boolean needsReactiveLimits(Path networkPath, boolean net) {
    Network read = NetworkFile.read(networkPath);
    Network network = net ? read.withFixedDcLines() : read;
    if (!Findings.storedWithLimits(network)) {
      return false;
    }
    try {
      return PowerFlow.solve(network, false).overrunsReactiveLimits();
    } catch (InputException solvesOnlyWithLimits) {
      return true;
    }
  }

  /** What was kept, simplified and could not be modelled, a sentence each. */
  public List<String> findings() {
    return findings.sentences();
  }

  /**
   * Whether the grid file says what its loads are. Without that there is no verdict on the grid.
   */
  public boolean statesLoads() {
    return choices.impedanceLoads() || choices.loads() != null || findings.loadsAreImpedances();
  }

  /** The lines of a table of exact, netted and simplified units, and what would help most. */
  @Internal
  public List<String> summary() {
    return new UnitSummary(findings).lines();
  }

  /** The text of a grid file that is to stand at this path. */
  public String textFor(Path gridPath) {
    String name = String.valueOf(networkPath.getFileName()).replaceFirst("(.)\\.[^.]*$", "$1");
    return DraftText.of(name, networkSeenFrom(gridPath), findings, choices);
  }

  /** The grid that the text describes, without writing a file. */
  public Grid toGrid() {
    Path beside = networkPath.resolveSibling("grid.yaml");
    return GridFile.parse(textFor(beside), beside);
  }

  static double frequencyOf(Network network) {
    return Objects.requireNonNullElse(network.frequencyHz(), GridFile.DEFAULT_FREQUENCY_HZ);
  }

  /** Relative, so that the two can move together, unless they lie far apart. */
  private String networkSeenFrom(Path gridPath) {
    Path network = inRealFolder(networkPath);
    Path folder = Objects.requireNonNull(inRealFolder(gridPath).getParent());
    boolean near =
        network.startsWith(Objects.requireNonNullElse(folder.getParent(), folder))
            && folder.getNameCount() > 1;
    return (near || network.startsWith(folder) ? folder.relativize(network) : network)
        .toString()
        .replace(File.separatorChar, '/');
  }

  private static Path inRealFolder(Path file) {
    Path absolute = file.toAbsolutePath();
    try {
      return Objects.requireNonNull(absolute.getParent())
          .toRealPath()
          .resolve(absolute.getFileName());
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    }
  }

  private static List<DyrRecord> recordsOf(@Nullable Path dyrPath) {
    if (dyrPath == null) {
      return List.of();
    }
    try (TextFile file = TextFile.open(dyrPath, TextFile.LARGEST_WHOLE_FILE_BYTES)) {
      return DyrFile.read(file);
    }
  }

  /** A load's record has a bus and an ID too, which may be those of a unit. */
  private static String owner(DyrRecord record) {
    return record.isOfLoads() ? "" : key(record.bus(), record.id());
  }

  private static String key(String bus, String unitId) {
    return bus.replaceFirst("^[-+0]+", "") + " " + unitId.toUpperCase(Locale.ROOT);
  }
}
