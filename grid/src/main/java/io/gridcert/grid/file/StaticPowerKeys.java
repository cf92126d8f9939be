package io.gridcert.grid.file;

import io.gridcert.core.bundle.NettedPlant;
import io.gridcert.core.bundle.NettedPlant.NettedUnit;
import io.gridcert.core.catalog.Catalog;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.core.text.YamlNode;
import io.gridcert.grid.network.Network;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the grid file's word on the power that no device stands for. */
final class StaticPowerKeys {
  private enum DcLineTreatment {
    FIXED_INJECTIONS
  }

  private StaticPowerKeys() {}

  /** The value of {@code unnamedLoads}. */
  static ZipLoad shares(YamlNode node) {
    if (!node.isMap()) {
      if (node.isList() || !node.asText().strip().matches("(?i)constant[-_]impedance")) {
        throw node.error(
            "unnamedLoads must be constant-impedance, or shares such as {iP: 1, zQ: 1} from zP, iP, pP, zQ, iQ and pQ");
      }
      return ZipLoad.IMPEDANCE;
    }
    Map<String, Double> values = new HashMap<>();
    node.allowOnly("zP", "iP", "pP", "zQ", "iQ", "pQ")
        .asMap()
        .forEach((key, value) -> values.put(key, value.asNumber() + 0.0));
    return node.placing(
        () ->
            (ZipLoad)
                Catalog.build(ModelSpec.of("zip-load", values), 1, GridFile.DEFAULT_FREQUENCY_HZ));
  }

  static NettedPlant netted(YamlNode root, @Nullable Network network) {
    List<NettedUnit> units = new ArrayList<>();
    for (YamlNode node : root.list("nettedUnits")) {
      NettedUnit unit = unit(node.allowOnly("bus", "unit"), network);
      if (units.contains(unit)) {
        throw node.error("this unit is netted twice; remove one of the lines");
      }
      units.add(unit);
    }
    return new NettedPlant(
        units, root.find("dcLines").map(node -> node.asChoice(DcLineTreatment.class)).isPresent());
  }

  private static NettedUnit unit(YamlNode node, @Nullable Network network) {
    if (network == null) {
      throw node.error("nettedUnits needs a network; add 'network: FILE'");
    }
    int bus = node.integer("bus");
    String id = node.text("unit", "1");
    return network.units().stream()
        .filter(unit -> unit.bus() == bus && unit.id().equalsIgnoreCase(id))
        .findFirst()
        .map(unit -> new NettedUnit(bus, unit.id()))
        .orElseThrow(
            () ->
                node.error(
                    "the network has no unit %s at bus %s; correct the line, or remove it"
                        .formatted(id, bus)));
  }
}
