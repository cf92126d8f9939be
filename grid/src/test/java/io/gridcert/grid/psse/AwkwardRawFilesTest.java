package io.gridcert.grid.psse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.text.TextFile;
import io.gridcert.grid.file.NetworkFile;
import io.gridcert.grid.flow.PowerFlow;
import io.gridcert.grid.flow.Solution;
import io.gridcert.grid.network.Network;
import io.gridcert.grid.testing.Cases;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each file is one small network with one oddity. */
class AwkwardRawFilesTest {
  @ParameterizedTest
  @CsvSource({
    "doubled-quote.raw,",
    "open-branch-to-nowhere.raw, branch 1 between buses 3 and 77",
    "v36.raw, revision 33"
  })
  void theOddityChangesNoVoltage(String name, String note) throws URISyntaxException {
    Solution flow = solve(name);

    assertThat(flow.at(3).orElseThrow().v()).isCloseTo(0.9840, within(5e-5));
    assertThat(flow.at(4).orElseThrow().v()).isCloseTo(0.9732, within(5e-5));
    assertThat(flow.notes()).hasSize(note == null ? 0 : 1).allMatch(one -> one.contains(note));
  }

  @ParameterizedTest
  @CsvSource({
    "repeated-load.raw, load 1 at bus 3 (lines 9 and 11)",
    "repeated-branch.raw, branch 1 between buses 1 and 3 (lines",
    "repeated-xfmr.raw, transformer 1 between buses 3 and 4 (lines",
    "unit-on-load-bus.raw, unit 1 at bus 4"
  })
  void whatPsseMayReadOtherwiseIsNamed(String name, String record) throws URISyntaxException {
    assertThat(solve(name).notes()).singleElement().asString().contains(record, "PSS/E");
  }

  @Test
  void aLineOfCommasTakesEveryDefault() throws URISyntaxException {
    String text = TextFile.read(file("line-of-commas.raw"));

    assertThat(Cases.raw(text)).isEqualTo(Cases.raw(text.replace("\n , ,", "\n1.0, 0")));
    assertThat(Cases.raw(text.replace("\n , ,", "\n"))).isEqualTo(Cases.raw(text));
    assertThat(Cases.raw(text.replace("\n1,2,", "\n,,,\n1,2,"))).isEqualTo(Cases.raw(text));
  }

  @Test
  void aUnitAtAFixedPowerFactorHoldsNoVoltage() throws URISyntaxException {
    var terminal = solve("wmod3.raw").at(2).orElseThrow();

    assertThat(terminal.qMvar()).isCloseTo(19.721, within(5e-4));
    assertThat(terminal.v()).isCloseTo(1.0249, within(5e-5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
      '5'' WEIR',230 @ 5' WEIR
      '5'' WEIR' 230 @ 5' WEIR
      'KINGS' LYNN',230 @ KINGS' LYNN
      '5'',230 / it's @ 5'
      """)
  void aQuoteInANameIsKept(String fields, String name) {
    assertThat(RecordFields.of(fields).values()).containsExactly(name, "230");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
      3,0.95 @ 3,1.95 @ :14: in the generator data: WPF (field 28) is 1.95
      1.02,0,200 @ 1.02,0,-200 @ MBASE (field 9) is -200; give 0 or more. The record starts '1, 1, 50'
      1.02,0,200 @ 0,0,200 @ VS (field 7) is 0
      'BIRCH',230.0,2,1 @ 'BIRCH',230.0,2,x @ give a number for AREA
      """)
  void anImpossibleValueNamesItsRecordAndField(String good, String bad, String message)
      throws URISyntaxException {
    String text = TextFile.read(file("wmod3.raw")).replace(good, bad);

    assertThatThrownBy(() -> Cases.raw(text)).hasMessageContaining(message);
  }

  @Test
  void aFieldTooManyIsNamed() {
    Network network = Cases.raw(Cases.rawText(33, "1", "1,'1',1,1,1,80,5,20,0,0,0,0,1,1,0"));

    assertThat(network.notes()).singleElement().asString().contains("load of line 6 (field 15");
  }

  @ParameterizedTest
  @CsvSource({"v23.raw, revision 23", "tiny.rawx, RAWX file has no buses"})
  void aFileThatIsNotReadIsCalledWhatItIs(String name, String message) {
    assertThatThrownBy(() -> solve(name)).hasMessageContaining(message);
  }

  private static Solution solve(String name) throws URISyntaxException {
    return PowerFlow.solve(NetworkFile.read(file(name)), false);
  }

  private static Path file(String name) throws URISyntaxException {
    return Path.of(AwkwardRawFilesTest.class.getResource("/planning/" + name).toURI());
  }
}
