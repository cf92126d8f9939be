package io.gridcert.ingest.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Estimate.Quality;
import io.gridcert.ingest.signal.Channel;
import io.gridcert.ingest.signal.Channel.Kind;
import io.gridcert.ingest.testing.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A 20 kV machine at 1 per unit and 10°, whose 1 kA lags by 30°: 30 MW and 17.32 Mvar. */
class MappingTest {
  private static final String HEADER = "time,V,VLL,kV,I,zero,one,a,b,c,ab,ia,ib,ic,rad,re,im,P,Q\n";
  private static final String VALUES =
      "11547.0054,20000,20,1000,0,1,10,-110,130,40,-20,-140,100,0.174532925,939.69262,-342.02014,30000,17.3205\n";

  @TempDir Path folder;

  @BeforeEach
  void writeRecording() throws Exception {
    var text = new StringBuilder(HEADER);
    for (int i = 0; i < 60; i++) {
      text.append(1_800_000_000_000L + 20L * i).append(',').append(VALUES);
    }
    Files.writeString(folder.resolve("a.csv"), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "voltage: <V a>, current: <I ia> | 1",
        "voltage: [<V a>, <V b>, <V c>], current: [<I ia>, <I ib>, <I ic>] | 1",
        "voltage: <VLL ab>, voltageKind: line, current: <I ia> | 1",
        "voltage: <VLL a>, voltageKind: line-magnitude, current: <I ia> | 1",
        "voltage: <kV ab>, voltageKind: line, voltageScale: 1000, current: <I ia> | 1",
        "voltage: {magnitude: V, angleRad: rad}, current: {real: re, imaginary: im} | 1",
        "voltage: <V a>, current: <I ia>, direction: into-device | -1",
        "voltage: <V a>, current: <I ia>, currentScale: 2 | 2",
        "kv: KV, pMw: {channel: P, scale: 0.001}, qMvar: '#19' | 1",
        "kv: kV, pMw: {channel: one, scale: 20, offset: 10}, qMvar: Q, direction: into-device | -1"
      })
  void everyWayToMeasureGivesTheSamePoint(String keys, double factor) {
    Run run = read("baseKv: 20, " + keys);
    Estimate last = run.last();
    assertThat(last.point().v()).isCloseTo(1, within(1e-6));
    assertThat(last.point().pMw()).isCloseTo(factor * 30, within(1e-3));
    assertThat(last.point().qMvar()).isCloseTo(factor * 17.3205, within(1e-3));
    assertThat(last.source()).isEqualTo("s");
    assertThat(run.warnings()).isEmpty();
    if (keys.startsWith("voltage")) {
      assertThat(last.angleDeg()).isCloseTo(10, within(1e-5));
      assertThat(last.error().v()).isCloseTo(0.002, within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "baseKv: 20, voltage: <VLL a>, current: <I ia> | near 1.73",
        "baseKv: 20, voltage: <V a>, voltageKind: line, current: <I ia> | near 0.58",
        "baseKv: 20, kv: VLL, pMw: P, qMvar: Q | near 1,000",
        "baseKv: 20000, voltage: <V a>, current: <I ia> | near 0.001",
        "baseKv: 20, voltage: [<V a>, <V c>, <V b>], current: <I ia> | order A, B, C",
        "baseKv: 20, voltage: [<V a>, <V b>, <zero c>], current: <I ia> | one is missing",
        "baseKv: 20, voltage: <V a>, current: [<I ia>, <I ic>, <I ib>] | negative sequence",
        "baseKv: 20, voltage: <V a>, current: <I ia>, inService: zero | open while power flows",
        "baseKv: 20, voltage: <V a>, current: <I ia>, inService: a | position is not valid"
      })
  void aLikelyMistakeGetsOneHintAndNoGoodEstimate(String keys, String hint) {
    Run run = read(keys);
    assertThat(run.warnings()).singleElement().asString().contains("device G", hint);
    assertThat(run.estimates()).isNotEmpty().allMatch(e -> e.quality() == Quality.SUSPECT);
  }

  @Test
  void onlyABreakerMeansOutOfService() {
    String idle = "baseKv: 20, voltage: <V a>, current: <zero ia>";
    assertThat(read(idle).last().inService()).isTrue();
    Estimate open = read(idle + ", inService: {channel: one, invert: true}").last();
    assertThat(open.inService()).isFalse();
    assertThat(open.quality()).isEqualTo(Quality.GOOD);
  }

  @Test
  void aWrongNameListsTheChannels() {
    assertThatThrownBy(() -> read("baseKv: 20, voltage: <VL a>, current: <I ia>"))
        .hasMessageContainingAll("sources.yaml:3", "no analog channel 'VL'", "VLL, kV", "P, Q");
  }

  @Test
  void aNameThatSeveralStationsShareNeedsItsStation() {
    var index =
        new ChannelIndex(
            List.of(
                new Channel("North", "1", "V1", Kind.PHASOR, "V"),
                new Channel("South", "2", "V1", Kind.PHASOR, "V")));
    assertThat(index.find(new ChannelName("south", "v1", "x"), Kind.PHASOR)).isEqualTo(1);
    assertThat(index.find(new ChannelName("2", "#1", "x"), Kind.PHASOR)).isEqualTo(1);
    assertThatThrownBy(() -> index.find(new ChannelName(null, "V1", "x"), Kind.PHASOR))
        .hasMessageContaining("North (1), South (2)");
    assertThatThrownBy(() -> index.find(new ChannelName("Suth", "V1", "x"), Kind.PHASOR))
        .hasMessageContaining("did you mean 'South'");
  }

  /** {@code <V a>} is short for a phasor of those two columns. */
  private Run read(String keys) {
    return Run.of(
        folder,
        "type: csv, file: a.csv, frozenTest: false",
        keys.replaceAll("<(\\w+) (\\w+)>", "{magnitude: $1, angleDeg: $2}"));
  }
}
