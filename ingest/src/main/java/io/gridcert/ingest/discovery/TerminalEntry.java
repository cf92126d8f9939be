package io.gridcert.ingest.discovery;

import static io.gridcert.core.text.YamlWriter.number;
import static io.gridcert.core.text.YamlWriter.text;

import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.device.Device;
import io.gridcert.core.text.YamlWriter;
import io.gridcert.ingest.signal.Channel;
import io.gridcert.ingest.signal.Phasor;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes one terminal as an entry of {@code devices}. Each guess gets a "check" comment. */
final class TerminalEntry {
  private static final String INDENT = "        ";
  private static final double[] USUAL_KV = {
    0.208, 0.4, 0.48, 0.6, 0.69, 4.16, 6.6, 11, 12.47, 13.8, 15, 18, 20, 22, 24, 33, 34.5, 66, 69,
    110, 115, 132, 138, 150, 161, 220, 230, 275, 330, 345, 380, 400, 500, 735, 765
  };
  private static final double NEAR_BASE = 0.15;
  private static final double DEAD_KV = 0.01;
  private static final double LEAST_TELLING_SHARE = 0.05;
  private static final Pattern BREAKER =
      Pattern.compile("(?is).*(breaker|bkr|(?<![a-z])cb(?![a-z])|52a).*");
  private static final Pattern NO_POSITION =
      Pattern.compile("(?is).*(fail|trip|cmd|open|off|alarm|52b).*");
  private static final Pattern CONTROLLER = Pattern.compile("(?is).*controller.*");

  private final YamlWriter yaml;
  private final MeasuredTerminal terminal;
  private final List<ChannelReading> used = new ArrayList<>();

  TerminalEntry(YamlWriter yaml, MeasuredTerminal terminal) {
    this.yaml = yaml;
    this.terminal = terminal;
  }

  /** The channels that have been written. */
  List<ChannelReading> used() {
    return used;
  }

  void identity(String id, String remark, @Nullable String station) {
    Phasor power = terminal.power();
    yaml.comment(
        "      ",
        !Double.isFinite(power.magnitude())
            ? ""
            : "Read %s kV, %s MW and %s Mvar."
                .formatted(rounded(terminal.lineKv()), rounded(power.re()), rounded(power.im())));
    yaml.line("      - id: " + text(id), remark);
    if (station != null) {
      yaml.line(INDENT + "station: " + text(station));
    }
  }

  void voltage(NetworkModel.@Nullable Bus bus) {
    double kv = terminal.lineKv() > DEAD_KV ? terminal.lineKv() : 0;
    double busKv = bus == null ? 0 : bus.baseKv();
    if (terminal.isPerUnit()) {
      key("baseKv", "1", "check: the phasors seem to be in per unit, taken on 100 MVA");
    } else if (isNear(kv, busKv) || (busKv > 0 && !(kv > 0))) {
      key("baseKv", number(busKv), "its bus's");
    } else if (isNear(kv / Math.sqrt(3), busKv)) {
      key("baseKv", number(busKv), "its bus's");
      key("voltageKind", "line-magnitude", "check: 'line' if the angle is between lines too");
    } else {
      key(
          "baseKv",
          number(usualKv(kv)),
          (kv > 0 ? "check: a guess from the voltage read" : "check: no voltage was read")
              + (busKv > 0
                  ? "; its bus has " + number(busKv) + " kV, so a transformer may lie between"
                  : ""));
    }
    phasors("voltage", terminal.voltage(), terminal.voltageScale());
    if (terminal.rivalVoltage() != null) {
      yaml.comment(INDENT, "check: the voltage may instead be " + terminal.rivalVoltage().yaml());
    }
  }

  void current(@Nullable Device device) {
    phasors("current", terminal.current(), terminal.currentScale());
    if (device == null) {
      yaml.comment(INDENT, "ratingMva: ...  # check: swings and ramps are measured against it");
      return;
    }
    yaml.line(INDENT + "ratingMva: " + number(device.ratingMva()));
    double leastMw = LEAST_TELLING_SHARE * device.ratingMva();
    if (device.dispatch() != null
        && device.dispatch().pMw() * terminal.power().re() < -leastMw * leastMw) {
      key("direction", "into-device", "check: P was read with the other sign than the dispatch's");
    }
  }

  /** A switch is mapped only where it cannot be another terminal's. */
  void switches(@Nullable Device device, boolean aloneInStation) {
    bit("inService", BREAKER, aloneInStation);
    if (device != null && device.controllerInstalled()) {
      bit("controllerInService", CONTROLLER, aloneInStation);
      yaml.comment(INDENT, "side: device  # check: if it is measured inside the controller");
    }
  }

  private void bit(String key, Pattern name, boolean aloneInStation) {
    List<ChannelReading> fitting =
        terminal.station().stream()
            .filter(reading -> reading.channel().kind() == Channel.Kind.DIGITAL)
            .filter(reading -> name.matcher(reading.channel().name()).matches())
            .filter(reading -> !NO_POSITION.matcher(reading.channel().name()).matches())
            .toList();
    if (aloneInStation && fitting.size() == 1 && fitting.get(0).value() == 1) {
      key(key, text(fitting.get(0).reference()), "check: it must be 1 while in service");
      used.add(fitting.get(0));
    } else {
      yaml.comment(INDENT, key + ": ...  # a switch that is 1 while in service");
    }
  }

  private void phasors(String key, PhaseSet set, double scale) {
    set.phases().forEach(phase -> used.addAll(phase.parts()));
    if (set.rotatesForward()) {
      yaml.line(INDENT + key + ": " + set.yaml());
    } else {
      key(key, set.yaml(), "check: these were not read 120 degrees apart, in this order");
    }
    if (scale != 1) {
      key(
          key + "Scale",
          number(scale),
          set.first().unit().isEmpty() ? "check: no unit is stated" : "to volts and amperes");
    }
  }

  private void key(String key, String value, String comment) {
    yaml.line(INDENT + key + ": " + value, comment);
  }

  private static boolean isNear(double kv, double baseKv) {
    return Math.abs(kv - baseKv) < NEAR_BASE * baseKv;
  }

  private static double usualKv(double kv) {
    double nearest =
        Arrays.stream(USUAL_KV)
            .reduce((a, b) -> Math.abs(b - kv) < Math.abs(a - kv) ? b : a)
            .orElseThrow();
    if (isNear(kv, nearest)) {
      return nearest;
    }
    return kv > 0 && Double.isFinite(kv) ? Double.parseDouble(rounded(kv)) : 1;
  }

  static String rounded(double value) {
    return Double.isFinite(value)
        ? number(BigDecimal.valueOf(value).round(new MathContext(4)).doubleValue())
        : "no value";
  }
}
