package io.gridcert.grid.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.GridFacts.Outcome;
import io.gridcert.grid.testing.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a RAW file holds beyond the proof must fail a condition, or be a stated assumption. */
class RawEquipmentTest {
  private static final String LOAD = "2,'1',1,1,1,50,10";
  private static final String SECTIONS =
      "bus load shunt generator branch switch transformer area dc vsc correction mesh section zone"
          + " transfer owner facts switched gne induction";

  @TempDir Path folder;

  @Test
  void gneRecordsOfAnyLengthAreNamedAndTheSectionAfterThemIsRead() throws IOException {
    String running = "'SVC','M',2,1,2,11,1,0|1,1,1|0,1,2,3,4,5,6,7,8,9|0|0";
    String spare = "'SPARE','M',1,2,0,0,1|0,1,2|'A'";
    GridFacts facts = grid("gne", running + "|" + spare, "induction", "2,'1',0").facts();
    assertFails(facts, "for GNE device 'SVC'.");
    assertAssumes(facts, "GNE device 'SPARE', induction machine at bus 2");
  }

  @Test
  void anInductionMachineInServiceFails() throws IOException {
    assertFails(
        grid("induction", "2,'1',1,1,2,1,1,1,1,1,10").facts(), "induction machine at bus 2");
  }

  @Test
  void distributedGenerationIsNettedFromItsLoadAndFails() throws IOException {
    Grid grid = grid("load", LOAD + ",0,0,0,0,1,1,0,20,3,1");
    assertFails(grid.facts(), "distributed generation at bus 2");
    assertThat(grid.facts().network().buses().get(1).loadMw()).isEqualTo(30);
    assertThat(grid.facts().network().buses().get(1).loadMvar()).isEqualTo(7);
  }

  @Test
  void aSlackUnitThatRegulatesAnotherBusHoldsItsOwnAtTheStoredVoltage() throws IOException {
    Grid afar = grid("generator", "1,'1',0,0,99,-99,0.97,2");
    assertThat(afar.terminals().get("G").v()).isCloseTo(1.04, within(1e-12));
    assertThat(afar.warnings()).anyMatch(text -> text.contains("unit 1 at bus 1"));
    Grid own = grid("generator", "1,'1',0,0,99,-99,0.97,1");
    assertThat(own.terminals().get("G").v()).isCloseTo(0.97, within(1e-12));
    assertThat(own.warnings()).noneMatch(text -> text.contains("unit 1 at bus 1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          load @ 2,1,1,1,1,50,10,0,0,0,0,1,1,0,20,3,0 @ distributed generation at bus 2
          load @ 2,1,0,1,1,50,10,0,0,0,0,1,1,0,20,3,1 @ distributed generation at bus 2
          load @ 2,1,0,1,1,-50,10 @ negative load at bus 2
          load @ 2,1,1,1,1,50,10|2,2,1,1,1,-20,0 @ netted against the rest of their bus's load
          shunt @ 2,1,0,-5,0 @ negative shunt at bus 2
          transformer @ 1,2,0,1,1,1,1,0,0,2,T,0|-0.01,0.1|1|1 @ transformer 1-2
          transformer @ 1,2,3,1,1,1,1,0,0,2,T,4|0.01,0.2,100,0.03,0.2,100,0.01,0.2,100|1|1|1 @ transformer 1-2
          switched @ 2,2,0,1,1.1,0.9,0,100,,5 @ continuous control
          """)
  void whatSwitchingOrControlCouldMakeActiveIsAssumedNotTo(
      String section, String records, String assumption) throws IOException {
    GridFacts facts = grid(section, records).facts();
    assertThat(facts.outcome()).isEqualTo(Outcome.HOLDS);
    assertAssumes(facts, assumption);
  }

  private static void assertFails(GridFacts facts, String cause) {
    assertThat(facts.conditions())
        .anyMatch(each -> each.outcome() == Outcome.FAILS && each.detail().contains(cause));
  }

  private static void assertAssumes(GridFacts facts, String words) {
    assertThat(facts.assumptions()).anyMatch(text -> text.contains(words));
  }

  /** A unit that feeds a load over a line, in revision 34, with these sections replaced. */
  private Grid grid(String... namesAndRecords) throws IOException {
    Map<String, String> sections = new LinkedHashMap<>();
    for (String name : SECTIONS.split(" ", -1)) {
      sections.put(name, "");
    }
    sections.put("bus", "1,'A',20,3,1,1,1,1.04|2,'B',20,1|3,'C',20,1");
    sections.put("load", LOAD);
    sections.put("generator", "1,'1'");
    sections.put("branch", "1,2,'1',0.01,0.1");
    for (int i = 0; i < namesAndRecords.length; i += 2) {
      sections.put(namesAndRecords[i], namesAndRecords[i + 1]);
    }
    Files.writeString(
        folder.resolve("small.raw"), Cases.rawText(34, sections.values().toArray(String[]::new)));
    return GridFile.parse(
        """
        network: small.raw
        unnamedLoads: constant-impedance
        devices:
        - {id: G, bus: 1, model: droop-inverter, ratingMva: 100, parameters: {tau1: 1, tau2: 1, d1: 1, d2: 1}}
        """,
        folder.resolve("grid.yaml"));
  }
}
