package io.gridcert.messaging.message;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.judge.DeviceState;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MessageCodecTest {
  private static final Instant T = Instant.parse("2026-03-01T12:00:00Z");
  private static final Status STATUS =
      new Status(
          "G \"1\"",
          T,
          DeviceState.NEAR,
          "low-headroom",
          "near",
          0.04,
          1.0,
          110.0,
          10.0,
          null,
          2.5,
          null,
          12.0,
          "pmu",
          20L,
          "b",
          T.plusMillis(20),
          T.plusSeconds(4));
  private static final Alert ALERT =
      new Alert(
          "id",
          "G1",
          List.of("G1"),
          Alert.Kind.REGION_EXIT,
          Alert.Event.RAISED,
          Alert.Severity.HIGH,
          T,
          T.minusSeconds(1),
          "left",
          "outside-region",
          1.0,
          140.0,
          80.0,
          -0.2,
          new WayBack(-12, 3.5),
          null,
          "c",
          "b",
          T);

  @Test
  void aStatusHasThePublishedFieldNames() {
    assertThat(new String(MessageCodec.encode(STATUS), UTF_8))
        .isEqualTo(
            """
            {"formatVersion":1,"device":"G \\"1\\"","time":"2026-03-01T12:00:00.000Z","state":"NEAR",\
            "reason":"low-headroom","detail":"near","headroom":0.04,"v":1.0,"pMw":110.0,"qMvar":10.0,\
            "dutyMva":2.5,"secondsToBoundary":12.0,"source":"pmu","ageMs":20,"bundleHash":"b",\
            "issuedAt":"2026-03-01T12:00:00.020Z","validUntil":"2026-03-01T12:00:04.000Z"}""");
  }

  @Test
  void aStatusWithNoEstimateStillHasItsMainFields() {
    var stale =
        new Status(
            "G",
            T,
            DeviceState.UNKNOWN,
            "no-data",
            "",
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            "b",
            T,
            T);
    assertThat(new String(MessageCodec.encode(stale), UTF_8))
        .contains("\"headroom\":null,\"v\":null,\"pMw\":null,\"qMvar\":null,\"dutyMva\":null");
  }

  @Test
  void everyMessageSurvivesARoundTrip() {
    var figures = new PipelineFigures(5, 1, Map.of("malformed", 2L), 3L, 9L, null);
    var mode = new Modes.Mode(1.1, 0.02, -0.14, 7, List.of(new Modes.Participant("G1", 0.6)));
    for (Message message :
        List.of(
            STATUS,
            ALERT,
            ALERT.cleared(T.plusSeconds(9), "back", T),
            new Verdict(
                T,
                GridState.UNKNOWN,
                List.of("why"),
                List.of("if"),
                Map.of(DeviceState.OFF, 2),
                7L,
                "west",
                "b",
                T,
                figures),
            new Rejection(T, null, "malformed", "junk", new Rejection.Origin("t", 1, 2), "{"),
            new Modes(
                T, Modes.State.KNOWN, null, "model-based", 0.01, 0.03, List.of(mode), "b", T))) {
      assertThat(MessageCodec.decode(MessageCodec.encode(message), message.getClass()))
          .isEqualTo(message);
    }
  }

  @Test
  void unknownFieldsAreIgnoredAndANewerFormatIsRefused() throws IOException {
    var tree =
        new ObjectMapper()
            .readValue(MessageCodec.encode(STATUS), ObjectNode.class)
            .put("later", true);
    assertThat(MessageCodec.decode(tree.toString().getBytes(UTF_8), Status.class))
        .isEqualTo(STATUS);
    byte[] newer = tree.put("formatVersion", 2).toString().getBytes(UTF_8);
    assertThatThrownBy(() -> MessageCodec.decode(newer, Status.class))
        .hasMessageContaining("upgrade");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "null",
        "[",
        "{}",
        "{\"formatVersion\":1,\"state\":\"CERTIFIED\"}",
        "{\"formatVersion\":1,\"time\":\"x\"}"
      })
  void junkIsBadInput(String junk) {
    assertThatThrownBy(() -> MessageCodec.decode(junk.getBytes(UTF_8), Verdict.class))
        .isInstanceOf(InputException.class);
  }

  @Test
  void aStatusExpires() {
    assertThat(STATUS.stateAt(T.plusMillis(4000))).isEqualTo(DeviceState.NEAR);
    assertThat(STATUS.stateAt(T.plusMillis(4001))).isEqualTo(DeviceState.UNKNOWN);
  }

  @Test
  void anAlertWritesASubjectOnlyIfItHasOne() {
    Alert named = ALERT.toBuilder().subject("16-17").build();
    String plain = new String(MessageCodec.encode(ALERT), UTF_8);

    assertThat(plain).doesNotContain("subject");
    assertThat(new String(MessageCodec.encode(named), UTF_8))
        .isEqualTo(plain.substring(0, plain.length() - 1) + ",\"subject\":\"16-17\"}");
    assertThat(MessageCodec.decode(MessageCodec.encode(named), Alert.class)).isEqualTo(named);
    assertThat(named.cleared(T, "back", T).alarmKey()).isEqualTo(named.alarmKey());
  }

  @Test
  void theBuilderCopiesEveryFieldAndNamesAMissingOne() {
    var figures =
        new OscillationFigures(
            0.8, List.of(1.6), 20, 5, 0, "sustained", "energy-flow", List.of("G1"), "It is G1.");
    Alert full =
        ALERT.toBuilder().subject("16-17").secondsToBoundary(4.0).oscillation(figures).build();

    assertThat(ALERT.toBuilder().build()).isEqualTo(ALERT);
    assertThat(MessageCodec.decode(MessageCodec.encode(full), Alert.class)).isEqualTo(full);
    assertThat(full).hasNoNullFieldsOrProperties().isEqualTo(full.toBuilder().build());
    assertThatThrownBy(() -> Alert.builder(Alert.Kind.LOW_DAMPING).id("1").bundleHash("b").build())
        .hasMessage("event");
  }

  @Test
  void aClearingIsNeverDatedBeforeItsRaising() {
    assertThat(ALERT.cleared(T.minusSeconds(60), "removed", T).time()).isEqualTo(T);
  }

  @Test
  void aFindingKeepsItsPointAdviceAndOutagesAndEndsWithItsMessage() {
    var mode =
        new Modes.Mode(
            0.6,
            0.01,
            -0.04,
            3.8,
            List.of(new Modes.Participant("G1", 0.6)),
            List.of(new Modes.Swing("G1", 1, 0)));
    var advice =
        new RedispatchAdvice(
            T,
            "Redispatch.",
            List.of(new RedispatchAdvice.Move("G1", 90, 80, 1, 1)),
            0.034,
            List.of(new RedispatchAdvice.Lever("G1", -0.002)),
            List.of());
    var point =
        new StudiedPoint(
            T,
            T.plusSeconds(900),
            "noon.raw",
            T,
            0,
            List.of(new StudiedPoint.OpenBranch(7, 8, "2")),
            1);
    var outages =
        new OutageStudy(
            2,
            1,
            Map.of(Modes.Finding.UNSTABLE, 1),
            List.of(
                new OutageStudy.OutageFinding(
                    "8-9/1", Modes.Finding.UNSTABLE, null, "Grows.", T, mode, advice)));
    var modes =
        new Modes(
            T,
            Modes.State.KNOWN,
            null,
            "Weak.",
            0.0,
            0.03,
            List.of(mode),
            "b",
            T,
            false,
            Modes.Finding.LOW_DAMPING,
            null,
            point,
            0.05,
            1,
            List.of("Small."),
            advice,
            outages);

    assertThat(MessageCodec.decode(MessageCodec.encode(modes), Modes.class)).isEqualTo(modes);
    assertThat(modes.findingAt(T)).isEqualTo(Modes.Finding.LOW_DAMPING);
    assertThat(modes.findingAt(T.plusMillis(1))).isEqualTo(Modes.Finding.UNKNOWN);
  }
}
