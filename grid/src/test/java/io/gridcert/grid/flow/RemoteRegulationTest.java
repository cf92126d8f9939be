package io.gridcert.grid.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.device.PhasorPoint;
import io.gridcert.grid.testing.Cases;
import org.junit.jupiter.api.Test;

/** Plants at buses 2 and 3 feed the load bus 4, and bus 1 is the slack. */
class RemoteRegulationTest {
  @Test
  void plantsShareTheQByTheirPercentages() {
    Solution flow = solve(unit(2, 4, 999, 75), unit(3, 4, 999, 25), false);

    assertThat(at(flow, 4).v()).isCloseTo(1.02, within(1e-12));
    assertThat(at(flow, 2).qMvar())
        .isGreaterThan(30)
        .isCloseTo(3 * at(flow, 3).qMvar(), within(1e-6));
    assertThat(flow.notes()).isEmpty();
  }

  @Test
  void aPlantAtItsLimitLeavesTheRestToTheOther() {
    Solution flow = solve(unit(2, 4, 20, 75), unit(3, 4, 999, 25), true);

    assertThat(at(flow, 4).v()).isCloseTo(1.02, within(1e-12));
    assertThat(at(flow, 2).qMvar()).isCloseTo(20, within(1e-6));
  }

  @Test
  void withAllAtTheirLimitsTheVoltageIsLost() {
    Solution flow = solve(unit(2, 4, 20, 75), unit(3, 4, 10, 25), true);

    assertThat(at(flow, 4).v()).isLessThan(1.01);
    assertThat(at(flow, 2).qMvar()).isCloseTo(20, within(1e-6));
    assertThat(at(flow, 3).qMvar()).isCloseTo(10, within(1e-6));
  }

  @Test
  void aPlantAtTheRegulatedBusSharesWithOneFromAfar() {
    Solution flow = solve(unit(2, 3, 999, 50), unit(3, 0, 999, 100), false);

    assertThat(at(flow, 3).v()).isCloseTo(1.02, within(1e-12));
    assertThat(at(flow, 3).qMvar()).isCloseTo(2 * at(flow, 2).qMvar(), within(1e-6));
  }

  @Test
  void aUnitThatCannotHoldItsBusIsNamed() {
    Solution flow = solve(unit(2, 77, 999, 100), unit(3, 1, 999, 100), false);

    assertThat(at(flow, 2).v()).isEqualTo(1);
    assertThat(flow.notes())
        .singleElement()
        .asString()
        .contains("unit 1 at bus 2, unit 1 at bus 3");
  }

  private static String unit(int bus, int regulated, int mostMvar, int percent) {
    return "|%s,'1',30,0,%s,-999,1.02,%s,100,0,1,0,0,1,1,%s"
        .formatted(bus, mostMvar, regulated, percent);
  }

  private static Solution solve(String second, String third, boolean limits) {
    return PowerFlow.solve(
        Cases.raw(
            Cases.rawText(
                33,
                "1,,,3|2,,,2|3,,,2|4",
                "4,,,,,100,60",
                "",
                "1" + second + third,
                "1,4,,0.01,0.1|2,4,,0,0.08|3,4,,0,0.12")),
        limits);
  }

  private static PhasorPoint at(Solution flow, int bus) {
    return flow.at(bus).orElseThrow();
  }
}
