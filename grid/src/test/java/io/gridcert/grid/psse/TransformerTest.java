package io.gridcert.grid.psse;

import static io.gridcert.grid.testing.Cases.raw;
import static io.gridcert.grid.testing.Cases.rawText;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.grid.flow.PowerFlow;
import io.gridcert.grid.network.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransformerTest {
  private static final String BUSES = "1,'',200,3|2,'',100|3,'',20";

  /** One 250/100 kV, 50 MVA transformer, on taps of 210 and 110 kV, in the words of each code. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,2,0,'1',1,1,1, 0.00096,-0.00128|0.06,0.08|1.05,0,30|1.1",
        "1,2,0,'1',2,2,1, 0.00096,-0.00128|0.03,0.04,50|210,250,30|110,100",
        "1,2,0,'1',3,3,2, 150000,0.005|1500000,0.05,50|0.84,250,30|1.1,0"
      })
  void everyCodeGivesTheSameBranch(String record) {
    var expected =
        new Branch(1, 2, 0.06 * 1.21, 0.08 * 1.21, 0, 1.05 / 1.1, 30, 0.00096, -0.00128, 0, 0);
    assertThat(network(record).branches().get(0))
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-12, Double.class)
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0,0.1,100, 0,0.3,100, 0,%s,100", "0,0.1,100, 0,0.2,100, 0,%s,100"})
  void aStarLegOfZeroIsTheLimitOfASmallOne(String impedances) {
    String x31 = impedances.contains("0.3") ? "0.2" : "0.3";
    String record = "1,2,3,'1',1,1,1, 0.002,-0.01|" + impedances + "|1.02,0,5|0.97,0,-3|1.04,0,10";
    Network exact = network(record.formatted(x31));
    Network near = network(record.formatted(x31 + "00001"));
    assertThat(exact.buses()).hasSize(3);
    assertThat(near.buses()).hasSize(4);
    for (int bus = 1; bus <= 3; bus++) {
      PhasorPoint a = PowerFlow.solve(exact, false).at(bus).orElseThrow();
      PhasorPoint b = PowerFlow.solve(near, false).at(bus).orElseThrow();
      assertThat(a.v()).isCloseTo(b.v(), within(1e-6));
      assertThat(a.angleDeg()).isCloseTo(b.angleDeg(), within(1e-4));
      assertThat(a.distanceMva(b)).isLessThan(1e-3);
    }
  }

  @Test
  void theStatusOpensOneWinding() {
    String record = "1,2,3,'1',1,1,1,0,0,2,'',%s|0,0.2,100, 0,0.2,100, 0,0.2,100|1|1|1";
    assertThat(network(record.formatted(0)).branches()).isEmpty();
    assertThat(network(record.formatted(2)).branches())
        .extracting(Branch::from)
        .containsExactly(1, 3);
    assertThat(network(record.formatted(3)).branches())
        .extracting(Branch::from)
        .containsExactly(1, 2);
    assertThat(network(record.formatted(4)).branches())
        .extracting(Branch::from)
        .containsExactly(2, 3);
  }

  @Test
  void aCorrectionTableScalesTheImpedanceByTapOrByAngle() {
    String record = "1,2,0,'1'|0,0.1|1.05,0,-15,0,0,0,%s,0,0,0,0,0,33,%s|1";
    String tables = "1, 0.9,0.8, 1.0,1.0, 1.1,1.4|2, -30,2.0, 0,1.0, 0,0";
    assertThat(network(record.formatted(1, 1), tables).branches().get(0).x())
        .isCloseTo(0.12, within(1e-12));
    assertThat(network(record.formatted(-3, 2), tables).branches().get(0).x())
        .isCloseTo(0.15, within(1e-12));
    assertThatThrownBy(() -> network(record.formatted(1, 7), tables))
        .hasMessageContaining("in the transformer data: there is no impedance correction table 7");
  }

  @Test
  void laterRevisionsHaveComplexTablesOverSeveralLines() {
    String record = "1,2,0,'1'|0,0.1|1.05,0,0," + "0,".repeat(20) + "1|1";
    String table = "1, 1.0,1.0,0|1.1,1.4,-0.2|0,0,0";
    Branch branch =
        raw(rawText(35, BUSES, "", "", "1", "", "", record, "", "", "", table)).branches().get(0);
    assertThat(branch.r()).isCloseTo(0.01, within(1e-12));
    assertThat(branch.x()).isCloseTo(0.12, within(1e-12));
  }

  private static Network network(String record) {
    return network(record, "");
  }

  private static Network network(String record, String tables) {
    return raw(
        rawText(
            33,
            BUSES,
            "2,'1',1,1,1,40,10|3,'1',1,1,1,20,5",
            "",
            "1",
            "",
            record,
            "",
            "",
            "",
            tables));
  }
}
