package io.gridcert.ingest.sources;

import io.gridcert.core.judge.Estimate.Side;
import io.gridcert.core.text.YamlNode;
import io.gridcert.ingest.estimator.Accuracy;
import io.gridcert.ingest.estimator.Profile;
import io.gridcert.ingest.estimator.Tuning;
import io.gridcert.ingest.mapping.ChannelName;
import io.gridcert.ingest.mapping.Mapping;
import io.gridcert.ingest.mapping.Measurement;
import io.gridcert.ingest.mapping.PhasorName;
import io.gridcert.ingest.mapping.Scalar;
import io.gridcert.ingest.signal.Phasor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the devices of one source. */
final class MappingReader {
  private static final List<String> COMMON_KEYS =
      List.of(
          "id",
          "station",
          "baseKv",
          "ratingMva",
          "side",
          "tieLine",
          "direction",
          "inService",
          "controllerInService",
          "accuracy",
          "estimator");
  private static final List<String> PHASOR_KEYS =
      List.of("voltage", "current", "voltageKind", "voltageScale", "currentScale", "angle");
  private static final List<String> POWER_KEYS = List.of("kv", "pMw", "qMvar");

  private enum FlowDirection {
    INTO_GRID,
    INTO_DEVICE
  }

  /** Line to line is √3 times phase to neutral, and leads it by 30°. */
  private enum VoltageKind {
    PHASE,
    LINE,
    LINE_MAGNITUDE;

    Phasor toPhase() {
      return Phasor.polar(this == PHASE ? 1 : 1 / Math.sqrt(3), this == LINE ? -Math.PI / 6 : 0);
    }
  }

  private final YamlNode source;
  private final boolean held;
  private final Tuning tuning;
  private final List<ChannelName> channels = new ArrayList<>();
  private @Nullable String station;

  MappingReader(YamlNode source, SourceType type, Tuning tuning) {
    this.source = source;
    this.held = type.holdsValues();
    this.tuning = tuning;
  }

  /** Every channel that has been named so far. */
  List<ChannelName> channels() {
    return channels;
  }

  Mapping device(YamlNode device) {
    device.allowOnly(
        Stream.of(COMMON_KEYS, PHASOR_KEYS, POWER_KEYS).flatMap(List::stream).toList());
    boolean phasors = !held && POWER_KEYS.stream().noneMatch(device::has);
    for (String key : phasors ? List.<String>of() : PHASOR_KEYS) {
      if (device.has(key)) {
        throw device
            .get(key)
            .error(
                held
                    ? "an outstation has no phasors; map kv, pMw and qMvar, and remove " + key
                    : key
                        + " is for phasors; map either voltage and current, or kv, pMw and qMvar");
      }
    }
    if (!phasors && device.flag("tieLine", false)) {
      throw device
          .get("tieLine")
          .error(
              "a tie line shows the flow of energy, which needs phasors; map voltage and current");
    }
    station =
        device.find("station").or(() -> source.find("station")).map(YamlNode::asText).orElse(null);
    double sign =
        device.choice("direction", FlowDirection.INTO_GRID) == FlowDirection.INTO_GRID ? 1 : -1;
    return new Mapping(
        profile(device, phasors ? Accuracy.PMU : Accuracy.SCADA),
        device.get("baseKv").asPositive(),
        phasors ? phasors(device, sign) : powers(device, sign),
        device.find("inService").map(this::bit).orElse(null),
        device.find("controllerInService").map(this::bit).orElse(null),
        device.flag("tieLine", false));
  }

  private Profile profile(YamlNode device, Accuracy usual) {
    return new Profile(
        device.text("id"),
        source.text("name"),
        device.choice("side", Side.TERMINAL),
        device.find("ratingMva").map(YamlNode::asPositive).orElse(null),
        SourceSettingsReader.accuracy(device, SourceSettingsReader.accuracy(source, usual)),
        SourceSettingsReader.tuning(device, tuning),
        held,
        source.flag("frozenTest", !held));
  }

  private Measurement phasors(YamlNode device, double sign) {
    YamlNode angle =
        device.find("angle").map(node -> node.allowOnly("reference", "offsetDeg")).orElse(null);
    return new Measurement.Phasors(
        phases(device.get("voltage")),
        phases(device.get("current")),
        device
            .choice("voltageKind", VoltageKind.PHASE)
            .toPhase()
            .times(SourceSettingsReader.factor(device, "voltageScale")),
        sign * SourceSettingsReader.factor(device, "currentScale"),
        angle == null ? null : angle.find("reference").map(this::phasor).orElse(null),
        angle == null ? 0 : angle.number("offsetDeg", 0));
  }

  private Measurement powers(YamlNode device, double sign) {
    return new Measurement.Powers(
        scalar(device.get("kv"), 1),
        scalar(device.get("pMw"), sign),
        scalar(device.get("qMvar"), sign));
  }

  private List<PhasorName> phases(YamlNode node) {
    List<YamlNode> items = node.isList() ? node.asList() : List.of(node);
    if (items.size() != 1 && items.size() != 3) {
      throw node.error(
          "found %d phasors; give the positive sequence, or phases A, B and C"
              .formatted(items.size()));
    }
    return items.stream().map(this::phasor).toList();
  }

  private PhasorName phasor(YamlNode node) {
    if (!node.isMap() || node.has("channel")) {
      return new PhasorName.Whole(channel(node));
    }
    if (node.has("real") || node.has("imaginary")) {
      node.allowOnly("real", "imaginary");
      return new PhasorName.Rectangular(
          scalar(node.get("real"), 1), scalar(node.get("imaginary"), 1));
    }
    boolean radians = node.has("angleRad");
    node.allowOnly("magnitude", radians ? "angleRad" : "angleDeg");
    return new PhasorName.Polar(
        scalar(node.get("magnitude"), 1),
        radians ? scalar(node.get("angleRad"), 1) : scalar(node.get("angleDeg"), Math.PI / 180));
  }

  private Scalar scalar(YamlNode node, double factor) {
    ChannelName channel = channel(node, "scale", "offset");
    return node.isMap()
        ? new Scalar(
            channel,
            factor * SourceSettingsReader.factor(node, "scale"),
            factor * node.number("offset", 0))
        : new Scalar(channel, factor, 0);
  }

  private Scalar bit(YamlNode node) {
    ChannelName channel = channel(node, "invert");
    boolean inverted = node.isMap() && node.flag("invert", false);
    return inverted ? new Scalar(channel, -1, 1) : new Scalar(channel, 1, 0);
  }

  /** A bare name, or a map with {@code channel} and perhaps {@code station}. */
  private ChannelName channel(YamlNode node, String... otherKeys) {
    ChannelName channel;
    if (node.isMap()) {
      node.allowOnly(Stream.concat(Stream.of("channel", "station"), Stream.of(otherKeys)).toList());
      String own = node.find("station").map(YamlNode::asText).orElse(station);
      channel = new ChannelName(own, node.text("channel"), node.place());
    } else {
      channel = new ChannelName(station, node.asText(), node.place());
    }
    channels.add(channel);
    return channel;
  }
}
