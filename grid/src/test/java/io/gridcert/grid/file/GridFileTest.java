package io.gridcert.grid.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridcert.core.bundle.GridFacts.Outcome;
import io.gridcert.core.device.Box;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.Interval;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.failure.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridFileTest {
  private static final String FILE =
      """
      frequencyHz: 50
      staleAfter: 4s
      devices:
        - id: "007: <b>$1"
          model: generator
          ratingMva: 800
          parameters: {H: 4, Td0: 5.7, xd: 0.25, xq: 0.24, xdp: 0.05}
          exciter: {type: SEXS, TATB: 0.1, TB: 10, K: 50, TE: 0.05}
          dispatch: {v: 0.98, angleDeg: 3, pMw: 650, qMvar: 198}
          envelope: {v: [0.95, 1.05], pMw: [490, 810], qMvar: [80, 320]}
          index: {sigma: -43.6, rho: 0}
          controller: installed
          controllerRatingMva: 150
          simplified: No stabiliser.
        - id: B
          model: droop-inverter
          ratingMva: 50
          baseMva: 50
          staleAfter: 500ms
          parameters: {tau1: 0.3, tau2: 8, d1: 0.01, d2: 0.01}
          domain: {v: [0.9, 1.1], pMw: [0, 50], qMvar: [-9, 9]}
          index: {sigma: -0.01, rho: 0}
          simplified: true
      """;

  @Test
  void readsEveryKeyAndFillsInTheGridsDefaults() {
    Grid grid = parse(FILE);
    Device first = grid.devices().get(0);
    assertThat(first.id()).isEqualTo("007: <b>$1");
    assertThat(first.baseMva()).isEqualTo(100);
    assertThat(first.frequencyHz()).isEqualTo(50);
    assertThat(first.model().exciter().parameters()).containsEntry("K", 50.0);
    assertThat(first.dispatch()).isEqualTo(new PhasorPoint(0.98, 3, 650, 198));
    assertThat(first.envelope())
        .isEqualTo(
            new Box(new Interval(0.95, 1.05), new Interval(490, 810), new Interval(80, 320)));
    assertThat(first.index()).isEqualTo(new PassivityIndex(-43.6, 0));
    assertThat(first.controllerRatingMva()).isEqualTo(150);
    assertThat(first.simplified()).containsExactly("No stabiliser.");
    Device second = grid.devices().get(1);
    assertThat(second.dispatch()).isNull();
    assertThat(second.domain().qMvar()).isEqualTo(new Interval(-9, 9));
    assertThat(second.simplified()).hasSize(1);
    assertThat(grid.devices()).extracting(Device::staleAfterMs).containsExactly(4000L, 500L);
    assertThat(grid.devices()).extracting(Device::controllerInstalled).containsExactly(true, false);
    assertThat(grid.facts().name()).isEqualTo("west");
  }

  @Test
  void withoutANetworkTheGridIsNeverCertified() {
    assertThat(parse(FILE).facts().outcome()).isEqualTo(Outcome.UNTESTED);
  }

  @Test
  void aDispatchFarOverTheRatingIsWarnedOf() {
    assertThat(parse(FILE).warnings()).isEmpty();
    assertThat(parse(FILE.replace("ratingMva: 800", "ratingMva: 8")).warnings())
        .singleElement()
        .asString()
        .contains("times ratingMva for: 007");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          case.m @ function mpc = case9 @ gridcert init
          case.raw @ 0, 100.0, 33 / a: b: c @ gridcert init
          bundle.json @ {"formatVersion":1,"hash":"ab","certificates":[]} @ this is a bundle
          """)
  void anotherKindOfFileIsNamed(String name, String text, String advice, @TempDir Path folder)
      throws IOException {
    Path file = Files.writeString(folder.resolve(name), text);
    assertThatThrownBy(() -> GridFile.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(name, advice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          frequencyHz @ frequency @ west.yaml:1: @ did you mean 'frequencyHz'
          frequencyHz: 50 @ formatVersion: 2 @ west.yaml:1: @ upgrade gridcert
          frequencyHz: 50 @ lowDamping: 3 @ west.yaml:1: @ 0.03 for 3%
          frequencyHz: 50 @ network: lost.m @ west.yaml:1: @ does not exist
          frequencyHz: 50 @ unnamedLoads: constant-power @ west.yaml:1: @ constant-impedance
          staleAfter: 4s @ staleAfter: 0s @ west.yaml:2: @ at least 1ms
          model: generator @ model: genrator @ west.yaml:5: device 007: <b>$1: @ did you mean 'generator'
          ratingMva: 50 @ rating: 50 @ west.yaml:17: device B: @ did you mean 'ratingMva'
          ratingMva: 50 @ ratingMva: -50 @ west.yaml:17: device B: @ above 0
          tau1: 0.3 @ tau1: -0.3 @ west.yaml:20: device B: @ tau1
          tau1: 0.3 @ tau1: .nan @ west.yaml:20: device B: @ tau1
          tau1: 0.3 @ tua1: 0.3 @ west.yaml:20: device B: @ did you mean 'tau1'
          `tau1: 0.3, ` @ `` @ west.yaml:20: device B: @ is missing
          K: 50 @ K: 0 @ west.yaml:8: device 007 @ parameter K
          [0, 50] @ [50, 0] @ west.yaml:21: device B: @ lower first
          [0.9, 1.1] @ [0, 1.1] @ west.yaml:21: device B: @ above 0
          [0.9, 1.1] @ [90, 110] @ west.yaml:21: device B: @ in per unit
          [0.95, 1.05] @ [330, 360] @ west.yaml:10: device 007 @ in per unit
          v: 0.98 @ v: 345 @ west.yaml:9: device 007 @ in per unit
          id: B @ id: '' @ west.yaml:15: device '': @ give the device a name
          -0.01, rho: 0 @ -0.5, rho: -0.5 @ west.yaml:22: device B: @ below 1/4
          index: {sigma: -0.01, rho: 0} @ `` @ west.yaml:15: device B: @ no operating point
          index: {sigma: -0.01, rho: 0} @ dispatch: {pMw: 5} @ west.yaml:15: device B: @ all of v, pMw and qMvar
          `angleDeg: 3, ` @ `` @ west.yaml:12: device 007 @ must be pinned
          index: {sigma: -43.6, rho: 0} @ `` @ west.yaml:12: device 007 @ must be pinned
          id: B @ id: '007: <b>$1' @ west.yaml:15: device 007 @ twice, first at line 4
          """)
  void aFaultNamesItsLineItsDeviceAndTheMend(String good, String bad, String place, String advice) {
    assertThatThrownBy(() -> parse(FILE.replace(good, bad)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(place)
        .hasMessageContaining(advice);
  }

  private static Grid parse(String text) {
    return GridFile.parse(text, Path.of("west.yaml"));
  }
}
