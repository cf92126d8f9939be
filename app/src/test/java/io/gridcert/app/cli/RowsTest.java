package io.gridcert.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RowsTest {
  private static final String HOSTILE = "a\"\\,\033[2J\r\n" + (char) 0x9b + (char) 0x202e + "é";

  private final StringWriter out = new StringWriter();

  @Test
  void aTableAlignsAndRounds() {
    try (Rows rows = rows(Format.TABLE)) {
      rows.add("long name", 0.123456);
      rows.add(null, -1e-9);
    }
    assertThat(out.toString())
        .isEqualTo(
            """
            id                 x
            long name     0.1235
            -          -1.00e-09
            """);
  }

  @Test
  void csvKeepsEveryDigitAndLeavesNumbersAlone() {
    try (Rows rows = rows(Format.CSV)) {
      rows.add("@x, y", -0.1 - 0.2);
      rows.add(Instant.EPOCH, null);
    }
    assertThat(out.toString())
        .isEqualTo("id,x\n\"'@x, y\",-0.30000000000000004\n1970-01-01T00:00:00.000Z,\n");
  }

  @Test
  void jsonIsValidWhateverTheCells() throws IOException {
    try (Rows rows = rows(Format.JSON)) {
      rows.add(HOSTILE, Double.NaN);
      rows.add(List.of("a", 1), Double.NEGATIVE_INFINITY);
    }
    JsonNode json = new ObjectMapper().readTree(out.toString());
    assertThat(json.get(0).get("id").asText()).isEqualTo(HOSTILE);
    assertThat(json.get(0).get("x").isNull()).isTrue();
    assertThat(json.get(1)).hasToString("{\"id\":[\"a\",1],\"x\":null}");
  }

  @Test
  void noRowsAreAnEmptyArray() {
    rows(Format.JSON).close();
    assertThat(out.toString()).isEqualTo("[]\n");
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void controlCharactersNeverReachTheTerminal(Format format) {
    try (Rows rows = rows(format)) {
      rows.add(HOSTILE, 1);
    }
    assertThat(out.toString()).contains("é").doesNotContainPattern("[\\e\\r\\x9b\\x{202e}]");
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void rowsAreNotHeldUntilTheEnd(Format format) {
    Rows rows = rows(format);
    for (int i = 0; i < 10_000; i++) {
      rows.add("row", i);
    }
    assertThat(out.toString()).contains("5000");
    rows.live().add("at once", 0);
    assertThat(out.toString()).contains("at once");
  }

  private Rows rows(Format format) {
    return new Rows(new PrintWriter(out), format, List.of("id", "x"));
  }
}
