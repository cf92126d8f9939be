package io.gridcert.grid.file;

import io.gridcert.core.catalog.DeviceKind;
import io.gridcert.core.control.PartRole;
import io.gridcert.core.device.Box;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.DeviceBuilder;
import io.gridcert.core.device.Interval;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.Port;
import io.gridcert.core.text.Printable;
import io.gridcert.core.text.YamlNode;
import io.gridcert.grid.file.DeviceEntry.GivenDispatch;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the entries of {@code devices}, with the grid's defaults. */
record DeviceKeys(
    String fileName, double baseMva, double frequencyHz, long staleAfterMs, double portAngleDeg) {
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
                  "margin",
                  "simplified"))
          .toList();

  private static final double HIGHEST_V = 2;

  private enum Controller {
    PROPOSED,
    INSTALLED,
    NONE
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
            .portAngleDeg(portAngleDeg)
            .margin(node.find("margin").map(YamlNode::asNumber).orElse(null))
            .staleAfterMs(staleAfterMs(node, staleAfterMs))
            .envelope(node.find("envelope").map(DeviceKeys::box).orElse(null))
            .domain(node.find("domain").map(DeviceKeys::box).orElse(null))
            .index(node.find("index").map(DeviceKeys::index).orElse(null))
            .controllerRatingMva(
                node.find("controllerRatingMva").map(YamlNode::asPositive).orElse(null))
            .simplified(node.find("simplified").map(DeviceKeys::simplified).orElse(List.of()));
    Controller controller = node.choice("controller", Controller.PROPOSED);
    if (builder.build().kind() == DeviceKind.INFINITE_BUS) {
      requireNoController(node);
    }
    if (controller == Controller.INSTALLED) {
      builder.controllerInstalled(true).dispatch(settings(node, given));
    }
    Device plain = builder.build();
    if (controller == Controller.NONE && plain.kind() != DeviceKind.LOAD) {
      requireBookable(node, plain);
      builder.controlled(false);
    } else if (node.has("controller") && plain.kind() == DeviceKind.GRID_FOLLOWING) {
      builder.controlled(true);
    }
    requireMarginSign(node, plain);
    var entry =
        new DeviceEntry(
            builder.build(), place, node.find("unit").map(YamlNode::asText).orElse(null), given);
    node.find("parameters")
        .orElse(node)
        .placing(() -> entry.device().modelOn(entry.device().ratingMva()));
    if (entry.isLoad() && (node.has("unit") || entry.device().controllerInstalled())) {
      throw node.error("a load has no unit and no controller; remove that key");
    }
    return entry;
  }

  private static void requireNoController(YamlNode node) {
    for (String key : List.of("controller", "controllerRatingMva", "index", "margin")) {
      if (node.has(key)) {
        throw node.get(key)
            .error(
                "an infinite bus has no controller, and lends the network what its impedance gives; remove '%s'"
                    .formatted(key));
      }
    }
  }

  private static void requireBookable(YamlNode node, Device device) {
    if (device.port() != Port.VOLTAGE_IN) {
      throw node.get("controller")
          .error(
              "a %s makes its own voltage, so the network cannot carry its shortage; give 'controller: proposed'"
                  .formatted(device.model().type()));
    }
    for (String key : List.of("margin", "controllerRatingMva")) {
      if (node.has(key)) {
        throw node.get(key)
            .error(
                key
                    + " belongs to a controller, and this device has none; remove one of the two keys");
      }
    }
  }

  private static void requireMarginSign(YamlNode node, Device device) {
    double margin = Objects.requireNonNullElse(device.margin(), 0.0);
    if (device.kind() == DeviceKind.LOAD ? margin > 0 : margin < 0) {
      throw node.get("margin")
          .error(
              margin > 0
                  ? "a load lends the network nothing; give the most that it may owe, as a margin of 0 or less"
                  : "a controller's margin is what it lends the network; give 0 or more");
    }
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
