package io.gridcert.grid.file;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.NettedPlant;
import io.gridcert.core.bundle.NetworkBookings;
import io.gridcert.core.device.Device;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.TextFile;
import io.gridcert.core.text.YamlNode;
import io.gridcert.grid.network.Network;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a grid file: its devices, and the network that it names. */
public final class GridFile {
  public static final int FORMAT_VERSION = 1;
  public static final double DEFAULT_FREQUENCY_HZ = 60;

  private static final List<String> KEYS =
      List.of(
          "formatVersion",
          "name",
          "network",
          "unnamedLoads",
          "nettedUnits",
          "dcLines",
          "reactiveLimits",
          "portAngleDeg",
          "loadReserve",
          "baseMva",
          "frequencyHz",
          "staleAfter",
          "lowDamping",
          "devices");
  private static final double DEFAULT_BASE_MVA = 100;

  private final Path path;
  private final YamlNode root;

  private GridFile(Path path, YamlNode root) {
    if (root.integer("formatVersion", FORMAT_VERSION) > FORMAT_VERSION) {
      throw root.get("formatVersion")
          .error("the format is newer than version " + FORMAT_VERSION + "; upgrade gridcert");
    }
    if (root.has("hash") && root.has("certificates")) {
      throw new InputException(path + ": this is a bundle; give the grid file that it came from");
    }
    this.path = path;
    this.root = root.allowOnly(KEYS);
  }

  /**
   * Reads and checks the file, and solves its network's power flow.
   *
   * @throws InputException with the file, the line and the device at fault
   */
  public static Grid read(Path path) {
    return open(path).grid(false);
  }

  /** As {@link #read(Path)}, with reactive limits whatever the file says. */
  public static Grid readWithReactiveLimits(Path path) {
    return open(path).grid(true);
  }

  /** The network file that a grid file names. */
  @Internal
  public static Optional<Path> networkOf(Path path) {
    GridFile file = open(path);
    return file.root.find("network").map(file::networkPath);
  }

  /** Reads text as if it were the file at this path. */
  public static Grid parse(String text, Path path) {
    try (TextFile file = TextFile.of(path.toString(), text)) {
      return new GridFile(path, YamlNode.read(file)).grid(false);
    }
  }

  private static GridFile open(Path path) {
    try {
      return new GridFile(path, YamlNode.read(path));
    } catch (InputException e) {
      if (Files.isRegularFile(path) && NetworkFile.isOne(path)) {
        throw new InputException(
            path + ": this is a network, not a grid file; write one from it with 'gridcert init'",
            e);
      }
      throw e;
    }
  }

  private Grid grid(boolean forceLimits) {
    boolean limits = root.flag("reactiveLimits", false) || forceLimits;

    Network network = root.find("network").map(this::network).orElse(null);
    GridFacts header = header(network);
    List<DeviceEntry> entries = entries(header);
    var bookings = new NetworkBookings(portAngleDeg(), loadReserve(), List.of());
    if (network == null) {
      entries.forEach(entry -> entry.requireSomethingToCertify("the file names no network"));
      return new Grid(
          entries.stream().map(DeviceEntry::alone).toList(),
          Map.of(),
          null,
          List.of(),
          Map.of(),
          () -> header,
          facts -> facts);
    }
    var placement =
        new DevicePlacement(
            network.onBase(header.baseMva()),
            entries,
            Objects.requireNonNullElse(header.netted(), NettedPlant.NONE));
    var solved =
        new SolvedGrid(placement, NetworkFile.solve(path, placement.network(), limits), entries);
    return solved.toGrid(header.withBookings(bookings), root.find("unnamedLoads").isPresent());
  }

  /** The facts as they are before any network is tested. */
  private GridFacts header(@Nullable Network network) {
    double baseMva = network == null ? DEFAULT_BASE_MVA : network.baseMva();
    double frequencyHz =
        Objects.requireNonNullElse(
            network == null ? null : network.frequencyHz(), DEFAULT_FREQUENCY_HZ);
    GridFacts untested =
        GridFacts.withoutNetwork(
            root.text("name", String.valueOf(path.getFileName()).replaceFirst("\\.[^.]*$", "")),
            root.find("baseMva").map(YamlNode::asPositive).orElse(baseMva),
            root.find("frequencyHz").map(YamlNode::asPositive).orElse(frequencyHz));
    return new GridFacts(
        untested.name(),
        untested.baseMva(),
        untested.frequencyHz(),
        untested.conditions(),
        List.of(),
        null,
        root.find("lowDamping").map(GridFile::dampingRatio).orElse(null),
        root.find("unnamedLoads").map(StaticPowerKeys::shares).orElse(null),
        StaticPowerKeys.netted(root, network),
        null);
  }

  private double portAngleDeg() {
    double angleDeg = root.number("portAngleDeg", 0);
    if (!(angleDeg >= 0 && angleDeg < 90)) {
      YamlNode node = root.get("portAngleDeg");
      throw node.error(
          "portAngleDeg is " + node.asText() + "; give an angle from 0 to below 90, such as 45");
    }
    return angleDeg;
  }

  private double loadReserve() {
    double reserve = root.number("loadReserve", NetworkBookings.DEFAULT_LOAD_RESERVE);
    if (!(reserve >= 1)) {
      YamlNode node = root.get("loadReserve");
      throw node.error(
          "loadReserve is "
              + node.asText()
              + "; give a factor of 1 or more, such as 1.2 for 20% more load");
    }
    return reserve;
  }

  private static double dampingRatio(YamlNode node) {
    double ratio = node.asNumber();
    if (ratio < 0 || ratio >= 1) {
      throw node.error(
          "lowDamping is "
              + node.asText()
              + "; give a ratio from 0 to below 1, such as 0.03 for 3%");
    }
    return ratio;
  }

  private Network network(YamlNode node) {
    return NetworkFile.read(networkPath(node));
  }

  private Path networkPath(YamlNode node) {
    Path file;
    try {
      file = path.resolveSibling(node.asText());
    } catch (InvalidPathException e) {
      throw node.error("network is not a file's name: " + e.getReason());
    }
    if (!Files.exists(file)) {
      throw node.error(
          "the network file "
              + file
              + " does not exist; give its path from the grid file's folder");
    }
    return file;
  }

  private List<DeviceEntry> entries(GridFacts header) {
    var keys =
        new DeviceKeys(
            path.toString(),
            header.baseMva(),
            header.frequencyHz(),
            DeviceKeys.staleAfterMs(root, Device.DEFAULT_STALE_AFTER_MS),
            portAngleDeg());
    List<DeviceEntry> entries = new ArrayList<>();
    Map<String, Integer> lines = new HashMap<>();
    for (YamlNode node : root.get("devices").asList()) {
      DeviceEntry entry = keys.read(node);
      Integer earlier = lines.putIfAbsent(entry.device().id(), node.line());
      if (earlier != null) {
        throw entry.fault(
            "this id appears twice, first at line " + earlier + "; give each device its own");
      }
      entries.add(entry);
    }
    if (entries.isEmpty()) {
      throw root.get("devices").error("devices is empty; list at least one");
    }
    return entries;
  }
}
