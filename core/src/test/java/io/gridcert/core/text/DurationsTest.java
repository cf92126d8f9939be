package io.gridcert.core.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridcert.core.failure.InputException;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DurationsTest {
  @ParameterizedTest
  @CsvSource({"500ms,500", "10s,10000", "1.5 S,1500", "2m,120000", "1h30min,5400000", "0,0"})
  void readsAndWrites(String text, long ms) {
    assertThat(Durations.parse(text)).hasMillis(ms);
    assertThat(Durations.parse(Durations.format(Duration.ofMillis(ms)))).hasMillis(ms);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "10", "-1s", "1s2", "s", "1 fortnight", "999999999999999d"})
  void refusesTheRest(String text) {
    assertThatThrownBy(() -> Durations.parse(text)).isInstanceOf(InputException.class);
  }
}
