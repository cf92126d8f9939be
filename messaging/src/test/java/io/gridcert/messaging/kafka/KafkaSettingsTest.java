package io.gridcert.messaging.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridcert.core.failure.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KafkaSettingsTest {
  private static final String ADDRESS = "127.0.0.1:1";
  private static final String MODULE = "org.apache.kafka.common.security.plain.PlainLoginModule";

  @TempDir Path folder;

  @Test
  void theUsersPropertiesWinButNotOverTheAddress() {
    var kafka =
        new KafkaSettings(ADDRESS, Map.of("linger.ms", "7", "bootstrap.servers", "x:1"), "west.");

    assertThat(kafka.producerProperties())
        .containsEntry("linger.ms", "7")
        .containsEntry("bootstrap.servers", ADDRESS);
    assertThat(kafka.topic(Topic.ALERTS)).isEqualTo("west.alerts");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "host", "host:0", "host:70000", "a:1,", "me:secret@host:1"})
  void refusesABadAddress(String bootstrap) {
    assertThatThrownBy(() -> KafkaSettings.of(bootstrap))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("HOST:PORT")
        .hasMessageNotContaining("secret");
  }

  @Test
  void noSecretShowsInTextOrFailures() {
    var kafka =
        new KafkaSettings(
            ADDRESS,
            Map.of(
                "ssl.key.password",
                "k3y-phrase",
                "sasl.jaas.config",
                MODULE + " required username=\"me\" password=\"open sesame\";"),
            "west");
    var failure = new SaslAuthenticationException("tried open sesame and k3y-phrase");

    assertThat(kafka.toString()).contains("ssl.key.password").doesNotContain("k3y", "sesame");
    assertThat(KafkaFailures.of(kafka, "read", failure))
        .hasMessageContaining("refused the login (tried *** and ***)")
        .hasNoCause();
  }

  @Test
  void aBrokenLoginLineIsNotQuoted() {
    var kafka =
        new KafkaSettings(
            ADDRESS,
            Map.of(
                "security.protocol", "SASL_PLAINTEXT",
                "sasl.mechanism", "PLAIN",
                "sasl.jaas.config", MODULE + " required username=me password=open sesame;"),
            "west");

    assertThatThrownBy(kafka::newAdmin)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--kafka-config")
        .hasMessageNotContaining("sesame");
  }

  @Test
  void readsAFileAsNotepadSavesIt() throws IOException {
    for (var charset : new String[] {"UTF-8", "UTF-16LE"}) {
      Path file = folder.resolve(charset);
      Files.write(file, "\uFEFFsecurity.protocol = SSL \r\n".getBytes(charset));
      assertThat(PropertiesFile.read(file)).isEqualTo(Map.of("security.protocol", "SSL"));
    }
  }

  @Test
  void refusesAWrappedLineWithoutQuotingIt() throws IOException {
    Path file = folder.resolve("client.properties");
    Files.writeString(file, "ssl.key.password=\nsesame\n", StandardCharsets.UTF_8);

    assertThatThrownBy(() -> PropertiesFile.read(file))
        .hasMessageContaining("backslash")
        .hasMessageNotContaining("sesame");
  }
}
