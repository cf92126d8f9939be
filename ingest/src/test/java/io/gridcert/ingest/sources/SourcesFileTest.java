package io.gridcert.ingest.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridcert.core.failure.InputException;
import io.gridcert.ingest.estimator.Accuracy;
import io.gridcert.ingest.estimator.Profile;
import io.gridcert.ingest.link.PmuLink;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourcesFileTest {
  private static final String VALID =
      """
      formatVersion: 1
      estimator: {window: 2s}
      sources:
        - name: north
          type: c37118
          address: pmu.example
          idCode: 60
          accuracy: {v: 0.01}
          devices:
            - id: 007
              baseKv: 345
              voltage: [VA, VB, VC]
              current: I1
              accuracy: {power: 0.02}
              estimator: {rate: 2}
      """;

  @Test
  void settingsAreInheritedKeyByKey() {
    Source source = parse(VALID).all().get(0);
    Profile profile = source.devices().get(0).profile();
    assertThat(profile.device()).isEqualTo("007");
    assertThat(profile.accuracy()).isEqualTo(new Accuracy(0.01, 0.02, 0, 0.2));
    assertThat(profile.tuning().rate()).isEqualTo(2);
    assertThat(profile.tuning().window()).isEqualTo(Duration.ofSeconds(2));
    assertThat(((PmuLink) ((Origin.Live) source.origin()).link()).address().getPort())
        .isEqualTo(4712);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "formatVersion: 1 | formatVersion: 2 | :1: this release reads formatVersion 1",
        "window: 2s | window: 9s | :2: history is 5s, less than the window",
        "type: c37118 | type: c3718 | :5:",
        "address: pmu.example | adress: x | :6: unknown key 'adress'; did you mean 'address'",
        "address: pmu.example | address: x:70000 | :6: 'x:70000' is not an address",
        "address: pmu.example | timeout: 1s | :4: say where the stream is",
        "address: pmu.example | file: lost.bin | :6: there is no file site/lost.bin",
        "idCode: 60 | idCode: 70000 | :7: idCode is 70000; give 0 to 65535",
        "idCode: 60 | timeout: 1s | has no 'idCode'",
        "baseKv: 345 | baseKv: 0 | :11: baseKv is 0",
        "baseKv: 345 | basekv: 345 | :11: unknown key 'basekv'; did you mean 'baseKv'",
        "[VA, VB, VC] | [VA, VB] | :12: found 2 phasors",
        "current: I1 | pMw: P | :12: voltage is for phasors",
        "power: 0.02 | power: 2 | :14: power is 2; give 0 to 0.2",
        "estimator: {rate: 2} | currentScale: 0 | :15: currentScale is 0"
      })
  void aMistakeIsNamedWithItsLine(String right, String wrong, String message) {
    assertThatThrownBy(() -> parse(VALID.replace(right, wrong)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("site/sources.yaml:")
        .hasMessageContaining(message);
  }

  @Test
  void namesMustDiffer() {
    assertThatThrownBy(() -> parse(VALID + VALID.substring(VALID.indexOf("  - name"))))
        .hasMessageContaining("the source 'north' is on line 4 too");
    assertThatThrownBy(() -> parse(VALID + VALID.substring(VALID.indexOf("      - id"))))
        .hasMessageContaining("the device '007' is on line 10 too");
  }

  private static Sources parse(String yaml) {
    return SourcesFile.parse(yaml, Path.of("site/sources.yaml"));
  }
}
