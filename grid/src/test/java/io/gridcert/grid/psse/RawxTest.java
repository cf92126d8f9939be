package io.gridcert.grid.psse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.TextFile;
import io.gridcert.grid.network.Network;
import io.gridcert.grid.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One network as RAW revision 33, as revision 36 and as RAWX. */
class RawxTest {
  private static final String BUSES = "1,'A',230,3,1,1,1,1.02,3|2,'B',230,2|3,'C',69";
  private static final String LOAD = "3,'1',1,1,1,11,12,13,14,15,-16";
  private static final String RATINGS = "0,".repeat(12);
  private static final String LCC =
      "'L',1,5,10,500|1,2,25,5,0.1,10,230,0.85,1.01|2,2,19,18,0.2,11,220,0.9,1.02";
  private static final String VSC =
      "'V',1,1|1,1,2,100,0.98,90,0.4,10|3,2,1,4,1.03,100,0.5,20,0,0,1,30,-31";
  private static final Network EXPECTED =
      Cases.raw(
          Cases.rawText(
              33,
              BUSES,
              LOAD,
              "2,'1',1,1.5,2.5",
              "1|2,'W',21,22,23,-24,1.025,3,260,0.002,0.28,0,0,1,1,40",
              "1,2,'1',0.01,0.2,0.03,0,0,0,0.004,0.005,0.006,0.007|1,2,'S',0,0.0002,0,0,0,0,0,0,0,0,0",
              "2,3,0,'T',1,2|0.001,0.1,50|0.97,0,5,0,0,0,0,0,0,0,0,0,0,1|1.01",
              "",
              LCC,
              VSC,
              "1,0.9,1.1,1.1,0.8",
              "",
              "",
              "",
              "",
              "",
              "'F',2,0,1",
              "3,1,0,1,1.1,0.9,0,100,'',31"));
  private static final String RAWX =
      """
      {"general": {"version": "1.0"}, "network": {
      "caseid": {"fields": ["rev", "basfrq"], "data": [35, 50.]},
      "bus": {"data": [[1, 3, "A", 230, 1.02, 3], [2, 2, "B ", 230], [3, null, "C", 69]],
        "fields": ["ibus", "IDE", "name", "baskv", "vm", "va"]},
      "load": {"fields": ["ibus", "pl", "ql", "ip", "iq", "yp", "yq"], "data": [[3, 11, 12, 13, 14, 15, -16]]},
      "fixshunt": {"fields": ["ibus", "gl", "bl"], "data": [[2, 1.5, 2.5]]},
      "generator": {"fields": ["ibus", "machid", "pg", "qg", "qt", "qb", "vs", "ireg", "mbase", "zr", "zx", "rmpct"],
        "data": [[1], [2, "W", 21, 22, 23, -24, 1.025, 3, 260, 0.2E-02, 0.28, 40]]},
      "acline": {"fields": ["ibus", "jbus", "rpu", "xpu", "bpu", "gi", "bi", "gj", "bj", "bp"],
        "data": [[1, 2, 0.01, 0.2, 0.03, 0.004, 0.005, 0.006, 0.007, 0]]},
      "sysswd": {"fields": ["ibus", "jbus", "ckt", "xpu", "stat"], "data": [[1, 2, "S", 0.0002, 0]]},
      "transformer": {"fields": ["ibus", "jbus", "ckt", "cz", "r1_2", "x1_2", "sbase1_2", "windv1", "ang1", "tab1", "windv2"],
        "data": [[2, 3, "T", 2, 0.001, 0.1, 50, 0.97, 5, 1, 1.01]]},
      "twotermdc": {"fields": ["name", "mdc", "rdc", "setvl", "vschd", "ipr", "nbr", "anmxr", "anmnr", "rcr", "xcr", "ebasr", "trr", "tapr",
          "ipi", "nbi", "anmxi", "anmni", "rci", "xci", "ebasi", "tri", "tapi"],
        "data": [["L", 1, 5, 10, 500, 1, 2, 25, 5, 0.1, 10, 230, 0.85, 1.01, 2, 2, 19, 18, 0.2, 11, 220, 0.9, 1.02]]},
      "vscdc": {"fields": ["name", "rdc", "ibus1", "type1", "mode1", "dcset1", "acset1", "aloss1", "bloss1", "minloss1",
          "ibus2", "type2", "mode2", "dcset2", "acset2", "aloss2", "bloss2", "minloss2", "maxq2", "minq2"],
        "data": [["V", 1, 1, 1, 2, 100, 0.98, 90, 0.4, 10, 3, 2, 1, 4, 1.03, 100, 0.5, 20, 30, -31]]},
      "impcor": {"fields": ["itable", "tap", "refact"], "data": [[1, 0.9, 1.1], [1, 1.1, 0.8]]},
      "facts": {"fields": ["name", "mode"], "data": [["F", 1]]},
      "swshunt": {"fields": ["ibus", "binit", "stat"], "data": [[3, 31, 1]]},
      "zone": {"fields": ["izone"], "data": []}}}""";

  @Test
  void rawxGivesTheSameNetwork() {
    assertThat(EXPECTED.dcLines()).hasSize(2);
    assertThat(read(RAWX)).isEqualTo(EXPECTED);
  }

  @Test
  void soDoesRevision36() {
    String text =
        Cases.rawText(
            36,
            BUSES,
            LOAD + ",1,1,0,0,0,0,'RES','NAME'",
            "2,'1',1,1.5,2.5,'NAME'",
            "'DROOP',0,3",
            "1|2,'W',21,22,23,-24,1.025,3,0,260,0.002,0.28,0,0,1,1,40",
            "",
            "1,2,'1',0.01,0.2,0.03,'NAME'," + RATINGS + "0.004,0.005,0.006,0.007,1,0,1,12.5",
            "1,2,'S',0.0002,'SET',0,1,1,2,'NAME'",
            "2,3,0,'T',1,2|0.001,0.1,50|0.97,0,5," + RATINGS + "0,0,0,0,0,0,0,0,1|1.01",
            "",
            LCC,
            VSC,
            "1,0.9,1.1,0,1.1,0.8,0,0,0,0",
            "",
            "",
            "",
            "",
            "",
            "'F',2,0,1",
            "3,'1',1,0,1,1.1,0.9,0,0,100,'',31,'NAME'");

    assertThat(Cases.raw(text)).isEqualTo(EXPECTED);
    assertThat(Cases.raw(text.replace("1,0,1,12.5", "1,1,12.5"))).isEqualTo(EXPECTED);
    assertThat(Cases.raw(text.replace("1,0,1,12.5", "1,1,1,12.5")).branches().get(0).x())
        .isEqualTo(1e-6);
  }

  @Test
  void aTableThatIsNotKnownIsAnAssumption() {
    assertThat(read(RAWX.replace("\"facts\"", "\"fcats\"")).assumptions())
        .singleElement()
        .asString()
        .contains("'fcats'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
      [2, 1.5, 2.5] @ [2, 1, 5, 2.5] @ a.rawx:6: this row has 4 values, and its table 3 fields
      [3, 11, @ [3, "x", @ a.rawx:5: in the load data: PL is 'x'
      [3, 31, @ [9, 31, @ a.rawx:22: in the switched shunt data: there is no bus 9
      5, 1, 1.01 @ 5, 2, 1.01 @ a.rawx:13: in the transformer data: there is no impedance correction table 2
      """)
  void aFaultHasItsLine(String good, String bad, String message) {
    assertThatThrownBy(() -> read(RAWX.replace(good, bad))).hasMessageStartingWith(message);
  }

  @Test
  void aFileCutAnywhereIsRefused() {
    for (int length = 0; length < RAWX.length(); length += 3) {
      String cut = RAWX.substring(0, length);
      assertThatThrownBy(() -> read(cut)).isInstanceOf(InputException.class);
    }
  }

  private static Network read(String text) {
    return RawCase.readRawx(TextFile.of("a.rawx", text));
  }
}
