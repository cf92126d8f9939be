package io.gridcert.grid.file;

import io.gridcert.core.control.PartRole;
import io.gridcert.core.device.Box;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.DeviceBuilder;
import io.gridcert.core.device.Interval;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.Printable;
import io.gridcert.core.text.YamlNode;
import io.gridcert.grid.file.DeviceEntry.GivenDispatch;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the entries of {@code devices}, with the grid's defaults. */
record DeviceKeys(String fileName, double baseMva, double frequencyHz, long staleAfterMs) {
  private static final List<String> KEYS =
      Stream.concat(
              Arrays.stream(PartRole.values()).map(PartRole::key),
              Stream.of(
                  "id",
                  "bus",
                  "unit",
                  "model",
                  "ratingMva",
                  "baseMva",
                  "parameters",
                  "staleAfter",
                  "dispatch",
                  "envelope",
                  "domain",
                  "index",
                  "controller",
                  "controllerRatingMva",
                  "simplified"))
          .toList();

  private static final double HIGHEST_V = 2;

  private enum Controller {
    PROPOSED,
    INSTALLED
  }

  DeviceEntry read(YamlNode node) {
    if (!node.has("id")) {
      node.allowOnly(KEYS);
    }
    String id = node.text("id");
    String device = "device " + (id.isBlank() ? Printable.quoted(id) : Printable.of(id));
    try {
      return node.placing(() -> entry(node.allowOnly(KEYS), node.place() + ": " + device));
    } catch (InputException e) {
      Matcher place =
          Pattern.compile(Pattern.quote(fileName) + ":\\d+: ")
              .matcher(String.valueOf(e.getMessage()));
      throw new InputException(
          place.replaceFirst("$0" + Matcher.quoteReplacement(device + ": ")), e);
    }
  }

  static long staleAfterMs(YamlNode owner, long absent) {
    long ms = owner.find("staleAfter").map(node -> node.asDuration().toMillis()).orElse(absent);
    if (ms <= 0) {
      throw owner
          .get("staleAfter")
          .error("staleAfter must be at least 1ms; give a time such as 10s");
    }
    return ms;
  }

  private DeviceEntry entry(YamlNode node, String place) {
    GivenDispatch given =
        node.find("dispatch").map(DeviceKeys::dispatch).orElse(GivenDispatch.NOTHING);
    DeviceBuilder builder =
        Device.builder(node.text("id"), ModelKeys.read(node), node.get("ratingMva").asPositive())
            .bus(node.find("bus").map(YamlNode::asInteger).orElse(null))
            .baseMva(node.find("baseMva").map(YamlNode::asPositive).orElse(baseMva))
            .frequencyHz(frequencyHz)
            .staleAfterMs(staleAfterMs(node, staleAfterMs))
            .envelope(node.find("envelope").map(DeviceKeys::box).orElse(null))
            .domain(node.find("domain").map(DeviceKeys::box).orElse(null))
            .index(node.find("index").map(DeviceKeys::index).orElse(null))
            .controllerRatingMva(
                node.find("controllerRatingMva").map(YamlNode::asPositive).orElse(null))
            .simplified(node.find("simplified").map(DeviceKeys::simplified).orElse(List.of()));
    if (node.choice("controller", Controller.PROPOSED) == Controller.INSTALLED) {
      builder.controllerInstalled(true).dispatch(settings(node, given));
    }
    var entry =
        new DeviceEntry(
            builder.build(), place, node.find("unit").map(YamlNode::asText).orElse(null), given);
    node.get("parameters").placing(() -> entry.device().modelOn(entry.device().ratingMva()));
    if (entry.isLoad() && (node.has("unit") || entry.device().controllerInstalled())) {
      throw node.error("a load has no unit and no controller; remove that key");
    }
    return entry;
  }

  /** Hardware keeps its settings whatever a power flow says, so none may be left to one. */
  private static PhasorPoint settings(YamlNode node, GivenDispatch given) {
    if (!node.has("index") || given.v() == null || given.angleDeg() == null || !given.hasPower()) {
      throw node.get("controller")
          .error(
              "an installed controller's settings must be pinned in this file; give 'index', and"
                  + " 'dispatch' with v, angleDeg, pMw and qMvar");
    }
    return given.orElse(new PhasorPoint(1, 0, 0, 0));
  }

  private static GivenDispatch dispatch(YamlNode node) {
    node.allowOnly("v", "angleDeg", "pMw", "qMvar");
    return new GivenDispatch(
        node.find("v").map(v -> perUnit(v, v.asPositive())).orElse(null),
        optional(node, "angleDeg"),
        optional(node, "pMw"),
        optional(node, "qMvar"));
  }

  private static @Nullable Double optional(YamlNode node, String key) {
    return node.find(key).map(YamlNode::asNumber).orElse(null);
  }

  private static Box box(YamlNode node) {
    node.allowOnly("v", "pMw", "qMvar");
    var box = new Box(range(node, "v"), range(node, "pMw"), range(node, "qMvar"));
    if (box.v().low() <= 0) {
      throw node.get("v").error("v starts at " + box.v().low() + "; give voltages above 0");
    }
    perUnit(node.get("v"), box.v().high());
    return box;
  }

  /** A voltage in kV or percent would be certified, at points where the device never is. */
  private static double perUnit(YamlNode node, double v) {
    if (v > HIGHEST_V) {
      throw node.error("v reaches " + v + "; give it in per unit, such as 1.02, and at most 2");
    }
    return v;
  }

  private static Interval range(YamlNode box, String key) {
    YamlNode node = box.get(key);
    if (!node.isList() || node.asList().size() != 2) {
      throw node.error(key + " must be a range; write it as [lowest, highest]");
    }
    double low = node.asList().get(0).asNumber();
    double high = node.asList().get(1).asNumber();
    if (low > high) {
      throw node.error(key + " runs from " + low + " down to " + high + "; put the lower first");
    }
    return new Interval(low, high);
  }

  private static PassivityIndex index(YamlNode node) {
    node.allowOnly("sigma", "rho");
    return node.placing(() -> new PassivityIndex(node.number("sigma"), node.number("rho", 0)));
  }

  private static List<String> simplified(YamlNode node) {
    if (node.isList()) {
      return node.asList().stream().map(YamlNode::asText).toList();
    }
    return switch (node.asText().toLowerCase(Locale.ROOT)) {
      case "false", "no" -> List.of();
      case "true", "yes" -> List.of("Its model is simplified.");
      default -> List.of(node.asText());
    };
  }
}
