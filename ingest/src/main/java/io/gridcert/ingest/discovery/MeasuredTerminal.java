package io.gridcert.ingest.discovery;

import io.gridcert.ingest.signal.Channel;
import io.gridcert.ingest.signal.Phasor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A current with the voltage that it most likely flows at.
 *
 * @param rivalVoltage another that fits its name as well; null if there is none
 * @param station every channel of its station
 */
record MeasuredTerminal(
    PhaseSet voltage,
    PhaseSet current,
    @Nullable PhaseSet rivalVoltage,
    List<ChannelReading> station) {
  /** A voltage with no unit is in per unit under the first, and in kV under the second. */
  private static final double MOST_PER_UNIT = 2;

  private static final double MOST_KV = 1000;
  private static final double USUAL_BASE_MVA = 100;

  static List<MeasuredTerminal> among(List<ChannelReading> station) {
    var phasors =
        SeenPhasor.among(station).stream().collect(Collectors.partitioningBy(SeenPhasor::current));
    List<PhaseSet> voltages = PhaseSet.among(phasors.getOrDefault(false, List.of()));
    List<MeasuredTerminal> terminals = new ArrayList<>();
    for (PhaseSet current : PhaseSet.among(phasors.getOrDefault(true, List.of()))) {
      ToIntFunction<PhaseSet> fit = voltage -> likeness(voltage.name(), current.name());
      List<PhaseSet> best =
          voltages.stream().sorted(Comparator.comparingInt(fit).reversed()).limit(2).toList();
      if (!best.isEmpty()) {
        boolean tied =
            best.size() == 2 && fit.applyAsInt(best.get(0)) == fit.applyAsInt(best.get(1));
        terminals.add(
            new MeasuredTerminal(best.get(0), current, tied ? best.get(1) : null, station));
      }
    }
    return terminals;
  }

  Channel channel() {
    return station.get(0).channel();
  }

  boolean isPerUnit() {
    double magnitude = voltage.first().value().magnitude();
    return voltage.first().unit().isEmpty() && magnitude > 0 && magnitude < MOST_PER_UNIT;
  }

  /** The factor to volts. For per unit, it is to those of a base of 1 kV between lines. */
  double voltageScale() {
    SeenPhasor first = voltage.first();
    if (isPerUnit()) {
      return 1000 / Math.sqrt(3);
    }
    boolean kilo =
        first.unit().isEmpty() ? first.value().magnitude() < MOST_KV : first.unit().startsWith("k");
    return kilo ? 1000 : 1;
  }

  double currentScale() {
    if (isPerUnit() && current.first().unit().isEmpty()) {
      return USUAL_BASE_MVA * voltageScale();
    }
    return current.first().unit().startsWith("k") ? 1000 : 1;
  }

  /** Between lines, if the voltage is to neutral. */
  double lineKv() {
    return Math.sqrt(3) * voltage.first().value().magnitude() * voltageScale() / 1000;
  }

  /** S = 3·V·conj(I), in MW and Mvar. */
  Phasor power() {
    return voltage
        .first()
        .value()
        .times(current.first().value().conjugate())
        .times(3 * voltageScale() * currentScale() / 1e6);
  }

  /** The letters that two names share at their starts and at their ends. */
  private static int likeness(String one, String other) {
    int most = Math.min(one.length(), other.length());
    int start = 0;
    while (start < most && one.charAt(start) == other.charAt(start)) {
      start++;
    }
    int end = 0;
    while (start + end < most
        && one.charAt(one.length() - 1 - end) == other.charAt(other.length() - 1 - end)) {
      end++;
    }
    // Of "Ln1 V" and "Ln1-11 V", the first is the one for "Ln1 I".
    return 2 * (start + end) - (one.length() == other.length() ? 0 : 1);
  }
}
