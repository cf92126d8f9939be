package io.gridcert.grid.psse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.powsybl.commons.datasource.DataSource;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.NetworkFactory;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.ThreeSides;
import com.powsybl.iidm.network.util.BranchData;
import com.powsybl.iidm.network.util.TwtData;
import com.powsybl.psse.converter.PsseImporter;
import com.powsybl.psse.converter.extensions.PsseModelExtension;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.grid.file.NetworkFile;
import io.gridcert.grid.flow.PowerFlow;
import io.gridcert.grid.flow.Solution;
import io.gridcert.grid.testing.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Our voltages must balance every bus of the network that PowSyBl reads from the same file. */
class PowsyblCrossCheckTest {
  private static final double BALANCE_MVA = 1e-4;

  @TempDir Path folder;

  /** By bus number: MW and Mvar that leave it. */
  private final Map<Integer, double[]> outflows = new HashMap<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kundur.raw",
        "npcc.raw",
        "IEEE_14_bus_rev35.raw",
        "IEEE_14_bus_whitespaceAsDelimiter.raw",
        "ACTIVSg2000.RAW"
      })
  void publicCases(String name) {
    assertBalanced(TestFiles.publicData("psse/" + name));
  }

  @Test
  void theTwoAreaExample() {
    assertBalanced(TestFiles.project("examples/two-area/two-area.raw"));
  }

  @ParameterizedTest
  @CsvSource({"1,1,1", "2,2,1", "3,3,2", "1,3,1", "2,1,2", "3,2,2"})
  void transformersInEveryCode(int cw, int cz, int cm) throws IOException {
    String codes =
        "'1',%s,%s,%s,%s,2,'T',1,1,1.0"
            .formatted(cw, cz, cm, cm == 1 ? "0.002,-0.01" : "90000,0.008");
    String r = cz == 3 ? "200000" : "0.004";
    String rest = ",0,0,0,0,0,1.1,0.9,1.1,0.9,33,0,0,0";
    String first = (cw == 2 ? "226" : "1.02") + ",220,4" + rest;
    String second = (cw == 2 ? "113" : "0.97") + ",0";
    String third = (cw == 2 ? "21" : "1.03") + ",21,-2" + rest;
    String transformers =
        String.join(
            "|",
            "1,2,0," + codes,
            r + ",0.11,150",
            first,
            second,
            "1,2,3," + codes,
            "%s,0.12,200,%s,0.09,80,%s,0.16,90,1.0,0.0".formatted(r, r, r),
            first,
            second + ",1" + rest,
            third);
    String text =
        Cases.rawText(
            33,
            "1,'A',230,3,1,1,1,1.0,0|2,'B',115,1,1,1,1,1.0,0|3,'C',20,1,1,1,1,1.0,0",
            "2,'1',1,1,1,80,20,0,0,0,0,1,1|3,'1',1,1,1,30,10,0,0,0,0,1,1",
            "3,'1',1,1.0,8.0",
            "1,'1',0,0,999,-999,1.02,0,200,0,1,0,0,1,1,100,999,0,1,1.0",
            "",
            transformers);
    assertBalanced(Files.writeString(folder.resolve("codes.raw"), text));
  }

  private void assertBalanced(Path file) {
    Solution ours = PowerFlow.solve(NetworkFile.read(file), false);
    Network theirs =
        new PsseImporter()
            .importData(DataSource.fromPath(file), NetworkFactory.findDefault(), new Properties());
    for (var bus : theirs.getBusBreakerView().getBuses()) {
      PhasorPoint solved = ours.at(Integer.parseInt(bus.getId().substring(1))).orElseThrow();
      bus.setV(solved.v() * bus.getVoltageLevel().getNominalV()).setAngle(solved.angleDeg());
    }
    addBranches(theirs);
    theirs.getLoads().forEach(load -> add(load.getTerminal(), load.getP0(), load.getQ0()));
    addShunts(theirs, ours);
    assertThat(outflows).hasSize((int) theirs.getBusBreakerView().getBusStream().count());
    outflows.forEach(
        (number, out) -> {
          PhasorPoint generated = ours.at(number).orElseThrow();
          assertThat(out)
              .as("bus %s", number)
              .containsExactly(
                  new double[] {generated.pMw(), generated.qMvar()}, within(BALANCE_MVA));
        });
  }

  /** PowSyBl's network rounds a switched shunt to a whole step, so BINIT comes from its parser. */
  private void addShunts(Network network, Solution ours) {
    var parsed = network.getExtension(PsseModelExtension.class).getPsseModel();
    for (var shunt : parsed.getFixedShunts()) {
      addShunt(
          ours, shunt.getI(), shunt.getStatus() * shunt.getGl(), shunt.getStatus() * shunt.getBl());
    }
    for (var shunt : parsed.getSwitchedShunts()) {
      addShunt(ours, shunt.getI(), 0, shunt.getStat() * shunt.getBinit());
    }
  }

  private void addShunt(Solution ours, int bus, double mw, double mvar) {
    double squared = Math.pow(ours.at(bus).orElseThrow().v(), 2);
    outflows.get(bus)[0] += mw * squared;
    outflows.get(bus)[1] -= mvar * squared;
  }

  private void addBranches(Network network) {
    for (var line : network.getLines()) {
      add(line.getTerminal1(), line.getTerminal2(), new BranchData(line, 0, false));
    }
    for (var two : network.getTwoWindingsTransformers()) {
      add(two.getTerminal1(), two.getTerminal2(), new BranchData(two, 0, false, false));
    }
    for (var three : network.getThreeWindingsTransformers()) {
      var flows = new TwtData(three, 0, false, false);
      for (ThreeSides side : ThreeSides.values()) {
        add(three.getTerminal(side), flows.getComputedP(side), flows.getComputedQ(side));
      }
    }
  }

  private void add(Terminal from, Terminal to, BranchData flows) {
    add(from, flows.getComputedP1(), flows.getComputedQ1());
    add(to, flows.getComputedP2(), flows.getComputedQ2());
  }

  private void add(Terminal terminal, double mw, double mvar) {
    if (terminal.isConnected()) {
      int number = Integer.parseInt(terminal.getBusBreakerView().getBus().getId().substring(1));
      double[] sum = outflows.computeIfAbsent(number, unused -> new double[2]);
      sum[0] += mw;
      sum[1] += mvar;
    }
  }
}
