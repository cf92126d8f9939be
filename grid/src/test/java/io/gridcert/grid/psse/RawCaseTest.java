package io.gridcert.grid.psse;

import static io.gridcert.grid.testing.Cases.raw;
import static io.gridcert.grid.testing.Cases.rawText;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.core.failure.InputException;
import io.gridcert.grid.network.Bus;
import io.gridcert.grid.network.Demand;
import io.gridcert.grid.network.Demand.Parts;
import io.gridcert.grid.network.Network;
import io.gridcert.grid.network.Unit;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RawCaseTest {
  /** One network in each revision's layout, with values that all differ. */
  private static String sample(int revision) {
    List<String> sections = new ArrayList<>();
    String shunt = revision == 30 ? "1.5, 2.5, 1, 1" : "1, 1, 1";
    sections.add("1, 'O'BRIEN, A/B', 230, 3, " + shunt + ", 1.03, 4.5 / a comment|2|3,,,4");
    sections.add("2, 'a', 1, 1, 1, 11, 12, 13, 14, 15, -16|2, 'b', 0, 1, 1, 99, 99|2,,,,, 100");
    if (revision > 30) {
      sections.add("1, '1', 1, 1.5, 2.5|1, '2', 0, 99, 99");
    }
    String node = revision == 35 ? "0, " : "";
    sections.add("1, 'A ', 21, 22, 23, -24, 1.025, 0, " + node + "260, 2.7D-3, 0.28, 0, 0, 1, 0|1");
    String ratings = revision >= 34 ? "'name', " + "0, ".repeat(12) : "0, 0, 0, ";
    sections.add(
        "1, -2, '1', 0.01, 0.2, 0.03, "
            + ratings
            + "0.004, 0.005, 0.006, 0.007, 1|1, 2, '2', 0, 9, 0, "
            + ratings
            + "0, 0, 0, 0, 0");
    if (revision >= 34) {
      sections.add("1, 2, '@1', 0.0001, " + "0, ".repeat(12) + "0");
    }
    sections.addAll(
        List.of(
            "",
            "1, 0, 0, 10, 'AREA'",
            "'HVDC', 1|1, 2|2, 2|'SPARE', 0|1, 2|2, 2",
            "'LIGHT', 1|1|2"));
    String switched =
        switch (revision) {
          case 30, 31 -> "2, 1, 1.1, 0.9, 0, 100, '', 31";
          case 35 ->
              "2, '1', 1, 0, 1, 1.1, 0.9, 0, 0, 100, '', 31|2, '2', 1, 0, 0, 1.1, 0.9, 0, 0, 100, '', 9";
          default -> "2, 1, 0, 1, 1.1, 0.9, 0, 100, '', 31|1, 1, 0, 0, 1.1, 0.9, 0, 100, '', 9";
        };
    if (revision == 30) {
      sections.add(switched);
    }
    sections.addAll(
        List.of("", "'MESH', 1, 1, 1, 1|1|1|1", "", "1, 'ZONE'", "", "", "'STATCOM', 2, 0, 1"));
    if (revision > 30) {
      sections.add(switched);
    }
    return rawText(revision, sections.toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 31, 32, 33, 34, 35})
  void readsEachFieldFromItsPlaceInThatRevision(int revision) {
    Network network = raw(sample(revision));
    var zip = new Demand(new Parts(15, 13, 111), new Parts(16, 14, 12));
    assertThat(network.frequencyHz()).isEqualTo(50);
    assertThat(network.buses())
        .containsExactly(
            new Bus(1, "O'BRIEN, A/B", 230, Bus.Kind.REFERENCE, 1.03, 4.5, Demand.NONE, 1.5, 2.5),
            new Bus(2, "", 0, Bus.Kind.LOAD, 1, 0, zip, 0, 31),
            new Bus(3, "", 0, Bus.Kind.ISOLATED, 1, 0, Demand.NONE, 0, 0));
    assertThat(network.units())
        .containsExactly(
            new Unit(
                1,
                "A",
                false,
                21,
                22,
                new Unit.Regulation(1.025, -24, 23),
                new Unit.Nameplate(260, 0.0027, 0.28, false)),
            new Unit(
                1,
                "1",
                true,
                0,
                0,
                new Unit.Regulation(1, -9999, 9999),
                new Unit.Nameplate(100, 0, 1, false)));
    assertThat(network.branches())
        .containsExactly(new Branch(1, 2, 0.01, 0.2, 0.03, 1, 0, 0.004, 0.005, 0.006, 0.007));
    assertThat(network.unmodelled())
        .containsExactly(
            "DC line 'HVDC'",
            "VSC DC line 'LIGHT'",
            "multi-terminal DC line 'MESH'",
            "FACTS device 'STATCOM'");
    assertThat(network.dormant()).containsExactly("DC line 'SPARE'");
  }

  @Test
  void blanksCommentLinesAndAMissingQChangeNothing() {
    String text = sample(34);
    String titled = text.replace("title\n\n", "title\n2 more\n");
    assertThat(raw(titled.replace("\n", "\r\r\n"))).isEqualTo(raw(text));
    assertThat(raw(text.replace("\nQ\n", ""))).isEqualTo(raw(text));
    assertThat(raw(text.replaceAll("(?<=[\\d']), (?=[\\d'-])", " \t"))).isEqualTo(raw(text));
    assertThat(
            raw(
                "@!IC, SBASE\n"
                    + text.replace("\n\n", "\n\nGENERAL, THRSHZ=0.0001\n0\n@! I, NAME\n\n")))
        .isEqualTo(raw(text));
  }

  @Test
  void aFileCutAnywhereIsRefusedWithItsLineAndSection() {
    String text = sample(33);
    for (int length = 0; length < text.lastIndexOf("0 / end"); length++) {
      String cut = text.substring(0, length);
      assertThatThrownBy(() -> raw(cut))
          .isInstanceOf(InputException.class)
          .hasMessageMatching("small.raw:\\d+: in the [\\w -]+ data: .*");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          100, 33 @ 100, 29 @ small.raw:1: in the case identification data: this is RAW revision 29
          1.03, 4.5 @ 1.o3, 4.5 @ small.raw:4: in the bus data: VM (field 8) is '1.o3'
          3,,,4 @ 2,,,4 @ small.raw:6: in the bus data: bus 2 appears twice
          2, 'b', 0, 1 @ 2, 'b', 0, x @ small.raw:9: in the load data: a value (field 4)
          2, 'a' @ 9, 'a' @ small.raw:8: in the load data: there is no bus 9
          'A ', 21 @ '1', 21 @ small.raw:16: in the generator data: unit 1 at bus 1 appears twice
          0.01, 0.2, @ 0.01,, @ small.raw:18: in the branch data: X (field 5) is missing
          """)
  void aDamagedRecordIsRefused(String good, String bad, String message) {
    assertThatThrownBy(() -> raw(sample(33).replace(good, bad))).hasMessageStartingWith(message);
  }
}
