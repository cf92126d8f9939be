package io.gridcert.ingest.discovery;

import io.gridcert.ingest.signal.Phasor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Three phases in their order, or one positive-sequence phasor.
 *
 * @param name what the members' names have in common
 */
record PhaseSet(String name, List<SeenPhasor> phases) {
  private static final List<String> PHASE_LETTERS = List.of("abc", "rst", "ryb", "123");
  private static final double WIDEST_SKEW_RAD = Math.toRadians(40);
  private static final Pattern OTHER_SEQUENCE =
      Pattern.compile("(?i).*(?:neg|zero|neutral|(?<![a-z])[vui][0ng-](?![a-z0-9])).*");

  /** A phasor under this share of its like is a negative sequence, or a spare input. */
  private static final double LEAST_SHARE = 0.2;

  /** The sets among one station's voltages, or among its currents. Phases are preferred. */
  static List<PhaseSet> among(List<SeenPhasor> phasors) {
    Map<String, SeenPhasor> byName = new LinkedHashMap<>();
    phasors.forEach(phasor -> byName.putIfAbsent(key(phasor.name()), phasor));
    List<PhaseSet> sets = new ArrayList<>();
    for (SeenPhasor first : phasors) {
      threeFrom(first, byName)
          .ifPresent(
              set -> {
                sets.add(set);
                set.phases().forEach(phase -> byName.remove(key(phase.name())));
              });
    }
    if (!sets.isEmpty()) {
      return sets;
    }
    return phasors.stream()
        .filter(phasor -> !OTHER_SEQUENCE.matcher(phasor.name()).matches())
        .filter(phasor -> !isNegativeSequence(phasor, byName))
        .map(phasor -> new PhaseSet(phasor.name(), List.of(phasor)))
        .toList();
  }

  /** Phase A, or the positive sequence. */
  SeenPhasor first() {
    return phases.get(0);
  }

  String yaml() {
    return phases.size() == 1
        ? first().yaml()
        : phases.stream().map(SeenPhasor::yaml).collect(Collectors.joining(", ", "[", "]"));
  }

  /** Whether B lags A by about 120°, and C leads it. True for one phasor. */
  boolean rotatesForward() {
    return phases.size() == 1 || (lagsByAThird(0, 1) && lagsByAThird(1, 2));
  }

  private boolean lagsByAThird(int leader, int follower) {
    Phasor apart = phases.get(leader).value().times(phases.get(follower).value().conjugate());
    return apart.magnitude() > 0 && Math.abs(apart.radians() - 2 * Math.PI / 3) < WIDEST_SKEW_RAD;
  }

  /** Names that differ in the phase's letter alone. A relay may number its inputs in front, too. */
  private static Optional<PhaseSet> threeFrom(SeenPhasor first, Map<String, SeenPhasor> byName) {
    String name = key(first.name());
    for (int at = name.length() - 1; at >= 0 && byName.containsKey(name); at--) {
      for (String letters : PHASE_LETTERS) {
        if (name.charAt(at) != letters.charAt(0)) {
          continue;
        }
        String before = name.substring(0, at);
        String after = name.substring(at + 1);
        SeenPhasor second = byName.get(before + letters.charAt(1) + after);
        SeenPhasor third = byName.get(before + letters.charAt(2) + after);
        if (second != null && third != null) {
          String common = new StringBuilder(unnumbered(first.name())).deleteCharAt(at).toString();
          var set = new PhaseSet(common, List.of(first, second, third));
          // I1, I2 and I3 may as well be three feeders, and "UNIT A" to "UNIT C" three units.
          boolean phaseLetter = letters.equals("abc") && name.matches(".*([vui]a|a[vui]).*");
          if (set.rotatesForward() || (phaseLetter && !set.isInPhase())) {
            return Optional.of(set);
          }
        }
      }
    }
    return Optional.empty();
  }

  private boolean isInPhase() {
    return phases.stream()
        .map(phase -> phase.value().times(first().value().conjugate()))
        .allMatch(apart -> apart.magnitude() > 0 && Math.abs(apart.radians()) < WIDEST_SKEW_RAD);
  }

  private static boolean isNegativeSequence(SeenPhasor phasor, Map<String, SeenPhasor> byName) {
    String name = key(phasor.name());
    SeenPhasor positive = byName.get(name.replaceFirst("(?<=[vui])2", "1"));
    return positive != null
        && !positive.equals(phasor)
        && (byName.containsKey(name.replaceFirst("(?<=[vui])2", "0"))
            || (!phasor.current()
                && phasor.value().magnitude() < LEAST_SHARE * positive.value().magnitude()));
  }

  /** It keeps the length of {@link #unnumbered}, which a change of case by locale need not. */
  private static String key(String name) {
    char[] letters = unnumbered(name).toCharArray();
    for (int i = 0; i < letters.length; i++) {
      letters[i] = Character.toLowerCase(letters[i]);
    }
    return new String(letters);
  }

  private static String unnumbered(String name) {
    return name.replaceFirst("^[FM]\\d-(?=[VI][ABCGNX]$)", "");
  }
}
