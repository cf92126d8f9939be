package io.gridcert.messaging.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridcert.core.judge.Estimate;
import io.gridcert.core.text.TextFile;
import io.gridcert.core.text.Timestamps;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EstimateFileTest {
  private static final Estimate SUED =
      Estimate.of("Süd", 1_772_366_400_100L, 0.984, 650.2, -197.9).withSteady(false);
  private static final String OBJECT =
      """
      {"device":"Süd","time":1772366400100,"v":0.984,"pMw":650.2,"qMvar":-197.9,"steady":false}\
      """;

  private final List<String> badRows = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        OBJECT,
        "\n  " + OBJECT + "\r\n\r\n",
        "[" + OBJECT + "]",
        "[\n" + OBJECT + "\n]",
        """
        {
          "device": "Süd", "time": 1772366400.1, "v": "0.984",
          "pMw": 650.2, "qMvar": -197.9, "steady": "FALSE"
        }
        """,
        "device,time,v,pMw,qMvar,steady,quality\nSüd,2026-03-01T12:00:00.1Z,0.984,650.2,-197.9,0,",
        """
        [Export] of the west;;
        Device; Time; V; P (MW); Q_Mvar; Steady; Note;
        ;;;;;;;
        Süd;01.03.2026 13:00:00,1 +01:00;0,984;650,2;-197,9;FALSE;;
        """,
        "DEVICE\tTIME\tV\tPMW\tQMVAR\tSTEADY\nSüd\t1772366400100000000\t0,984\t650,2\t-197,9\tno"
      })
  void formsOfOneEstimate(String text) {
    for (String charset : List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")) {
      assertThat(read(TextFile.of("f", text.getBytes(Charset.forName(charset)))))
          .containsExactly(SUED);
    }
    assertThat(badRows).isEmpty();
  }

  @Test
  void badLinesAreReportedAndTheRestAreRead() {
    String text = "9.9}\n" + OBJECT + "\n\n" + OBJECT.substring(0, 40) + "\n{}\n" + OBJECT;
    assertThat(read(TextFile.of("f", text))).containsExactly(SUED, SUED);
    assertThat(badRows)
        .satisfiesExactly(
            row -> assertThat(row).startsWith("f:1: not valid JSON"),
            row -> assertThat(row).startsWith("f:4: the JSON is cut short"),
            row -> assertThat(row).startsWith("f:5: device is missing"));
  }

  @Test
  void zeroBytesLeftByACrashSpoilOnlyTheirLine() {
    String row = "A,0,1,1,1\n";
    assertThat(read(TextFile.of("f", "device,time,v,pMw,qMvar\n\0\0\n" + row))).hasSize(1);
    assertThat(read(TextFile.of("f", OBJECT + "\n\0\0\n" + OBJECT))).hasSize(2);
    assertThat(badRows).hasSize(2).allMatch(bad -> bad.startsWith("f:2: this is not text"));
  }

  @Test
  void everyFormReadsOtherSpellingsOfAKey() {
    String object = OBJECT.replace("steady", "Steady").replace("pMw", "p_mw");
    for (String text :
        List.of(
            object,
            "[" + object + "]",
            "device,time,V,v,p-mw,qMvar,steady,-steady\nSüd,1772366400100,345,0.984,650.2,-197.9,,0")) {
      assertThat(read(TextFile.of("f", text))).containsExactly(SUED);
    }
    String twice = "device,time,v,pMw,qMvar,quality,Quality\nA,0,1,1,1,good,bad\nA,1,1,1,1,bad,bad";
    assertThat(read(TextFile.of("f", twice))).hasSize(1);
    assertThat(badRows).singleElement().asString().contains("f:2:", "'Quality'", "different");
  }

  @Test
  void aMisspeltWordIsNeverTheDefault() {
    String text =
        "device,time,v,pMw,qMvar,quality,side,steady,inService\n"
            + "A,0,1,1,1,bda,,,\nA,0,1,1,1,,devcie,,\nA,0,1,1,1,,,flase,\nA,0,1,1,1,,,,2";
    assertThat(read(TextFile.of("f", text))).isEmpty();
    assertThat(badRows).hasSize(4).first().asString().contains("f:2:", "did you mean 'bad'?");
  }

  @Test
  void valuesThatAreNotFiniteAreLeftForTheJudge() {
    String text = OBJECT.replace("0.984", "NaN").replace("650.2", "1e999");
    Estimate estimate = read(TextFile.of("f", text)).get(0);
    assertThat(estimate.point().v()).isNaN();
    assertThat(estimate.point().pMw()).isInfinite();
  }

  @Test
  void aMissingColumnOrABrokenArrayEndsTheFile() {
    assertThatThrownBy(() -> read(TextFile.of("f", "device,time,v,p,qMvar\nA,0,1,1,1")))
        .hasMessageContainingAll("f:1:", "pMw");
    assertThatThrownBy(() -> read(TextFile.of("f", "[\n" + OBJECT + ",\n{\"device\"")))
        .hasMessageContainingAll("f:3:", "The rest was not read");
  }

  private List<Estimate> read(TextFile text) {
    var estimates = new ArrayList<Estimate>();
    try (var file = EstimateFile.of(text, Timestamps.STRICT, e -> badRows.add(e.getMessage()))) {
      for (Estimate estimate = file.next(); estimate != null; estimate = file.next()) {
        estimates.add(estimate);
      }
    }
    return estimates;
  }
}
