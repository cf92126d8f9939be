package io.gridcert.grid.network;

import static io.gridcert.grid.testing.Cases.network;
import static io.gridcert.grid.testing.Cases.raw;
import static io.gridcert.grid.testing.Cases.rawText;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.bundle.BundleJson;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.model.ZipLoad.Shares;
import io.gridcert.grid.flow.PowerFlow;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OpenBranchesTest {
  private static final String BUSES = "1,'',200,3|2,'',100|3,'',20";
  private static final String OPEN = "0,0,0,0,0,0,0,0,0";

  @Test
  void parallelBranchesAreNumberedInTheFilesOrderOpenOrNot() {
    Network network =
        network(
            "1 3 0 0 0 0; 2 1 10 0 0 0; 3 1 0 0 0 0",
            "1 0 0 99 -99 1 100 1",
            "1 2 0 0.1 0 0 0 1; 2 1 0 0.2 0 0 0 0; 1 2 0 0.3 0 0 0 1; 2 3 0 0 0 0 0 0; 2 2 0 1 0 0 0 0");

    assertThat(network.branches()).extracting(Branch::id).containsExactly("1-2/1", "1-2/3");
    assertThat(network.onBase(50).openBranches())
        .extracting(Branch::id)
        .containsExactly("2-1/2", "2-3/1");
    assertThat(PowerFlow.solve(network, false).model().openBranches())
        .extracting(Branch::id)
        .containsExactly("2-1/2");
  }

  @Test
  void circuitsOpenBranchesAndSharesSurviveJsonAndStayOutOfVersionOne() {
    Network network =
        raw(
            rawText(
                33,
                BUSES,
                "2,'1',1,1,1, 20,0, 30,0, 50,0",
                "",
                "1",
                "1,2,'BL',0,1e-4|1,2,'1 ',0,0.2," + OPEN,
                "1,2,0,'T1',1,1,1,0,0,2,'',0|0,0.1|1|1"));
    NetworkModel model = PowerFlow.solve(network, false).model();
    var facts = new GridFacts("g", 100, 50, List.of(), List.of(), model, null);

    assertThat(model.branches()).extracting(Branch::id).containsExactly("1-2/BL");
    assertThat(model.openBranches()).extracting(Branch::id).containsExactly("1-2/1", "1-2/T1");
    Shares active = model.buses().get(1).loadShares().active();
    assertThat(new double[] {active.z(), active.i(), active.p()})
        .containsExactly(new double[] {0.5, 0.3, 0.2}, within(1e-6));
    assertThat(BundleJson.decodeGrid(BundleJson.encode(facts))).isEqualTo(facts);
    assertThat(new String(BundleJson.encode(facts.inFormatVersion1()), UTF_8))
        .doesNotContain("circuit", "openBranches", "loadShares");
    assertThat(facts.inFormatVersion1().network().branches()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 3, 4})
  void closingWhatIsOpenOfAThreeWindingTransformerGivesTheWhole(int status) {
    Network open = transformer(status);
    var closed = new ArrayList<>(open.branches());
    closed.addAll(open.openBranches());
    var whole =
        new Network(
            100,
            null,
            open.buses(),
            open.units(),
            closed,
            List.of(),
            List.of(),
            List.of(),
            List.of());

    for (int bus = 1; bus <= 3; bus++) {
      PhasorPoint expected = PowerFlow.solve(transformer(1), false).at(bus).orElseThrow();
      PhasorPoint actual = PowerFlow.solve(whole, false).at(bus).orElseThrow();
      assertThat(actual.v()).isCloseTo(expected.v(), within(1e-8));
      assertThat(actual.angleDeg()).isCloseTo(expected.angleDeg(), within(1e-6));
      assertThat(actual.distanceMva(expected)).isLessThan(1e-6);
    }
  }

  private static Network transformer(int status) {
    return raw(
        rawText(
            33,
            BUSES,
            "2,'1',1,1,1,40,10|3,'1',1,1,1,15,5",
            "",
            "1",
            "",
            "1,2,3,'1',1,1,1,0.002,-0.01,2,'',"
                + status
                + "|0.01,0.2,100, 0.02,0.3,100, 0.02,0.25,100|1.02,0,5|0.97,0,-3|1.04,0,10"));
  }
}
