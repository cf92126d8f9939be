package io.gridcert.messaging.kafka;

import io.gridcert.core.failure.Causes;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.ServiceException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;

/**
 * Turns a Kafka client's failure into a message that says what to check. The results carry no
 * cause, because a cause's text can quote a secret.
 */
public final class KafkaFailures {
  private static final Pattern SECRET_KEY =
      Pattern.compile("(?i).*(password|secret|jaas|token|credential|\\.key$|user\\.info).*");
  private static final Pattern QUOTED_OR_WORD = Pattern.compile("\"([^\"]+)\"|([^\\s\"'=;]{3,})");

  private KafkaFailures() {}

  /** The failure of something that was tried, such as "write to gridcert.estimates". */
  public static ServiceException of(KafkaSettings kafka, String action, Throwable failure) {
    return new ServiceException(
        "cannot %s: Kafka at %s %s".formatted(action, kafka.bootstrap(), cause(kafka, failure)));
  }

  static RuntimeException unusableSettings(KafkaSettings kafka, Throwable failure) {
    String detail = detail(kafka, failure);
    if (detail.contains("No resolvable bootstrap")) {
      return unknownHost(kafka);
    }
    return new InputException(
        "the --kafka-config properties cannot be used: " + detail + "; mend that file");
  }

  static ServiceException unknownHost(KafkaSettings kafka) {
    return new ServiceException(
        "cannot reach Kafka at %s: the host is not known; check --bootstrap"
            .formatted(kafka.bootstrap()));
  }

  private static String cause(KafkaSettings kafka, Throwable failure) {
    for (Throwable e = failure; e != null; e = e.getCause()) {
      if (e instanceof SslAuthenticationException) {
        return "failed the TLS handshake (%s); check the ssl.* properties in --kafka-config"
            .formatted(detail(kafka, e));
      }
      if (e instanceof AuthenticationException) {
        return "refused the login (%s); check the user, password and sasl.mechanism in --kafka-config"
            .formatted(detail(kafka, e));
      }
      if (e instanceof AuthorizationException) {
        return "does not allow it (%s); ask its administrator for access to the topics %s.*"
            .formatted(detail(kafka, e), kafka.topicPrefix());
      }
      if (e instanceof TimeoutException) {
        return "did not answer in time; check that it runs, and give --kafka-config if it needs TLS or a login";
      }
    }
    return "failed: " + detail(kafka, failure);
  }

  private static String detail(KafkaSettings kafka, Throwable failure) {
    Throwable root = Causes.root(failure);
    String text = Objects.requireNonNullElse(root.getMessage(), "");
    if (root instanceof NoSuchFileException) {
      text = "there is no file " + text;
    }
    for (String secret : secrets(kafka.config())) {
      text = text.replaceAll("(?<!\\w)" + Pattern.quote(secret) + "(?!\\w)", "***");
    }
    return text.isBlank() ? root.getClass().getSimpleName() : text;
  }

  /** Longest first. The JAAS parser quotes single words of a line that it cannot read. */
  private static List<String> secrets(Map<String, String> config) {
    List<String> secrets = new ArrayList<>();
    config.forEach(
        (key, value) -> {
          if (SECRET_KEY.matcher(key).matches() && !value.isBlank()) {
            secrets.add(value);
          }
        });
    QUOTED_OR_WORD
        .matcher(config.getOrDefault(SaslConfigs.SASL_JAAS_CONFIG, ""))
        .results()
        .map(word -> word.group(word.group(1) == null ? 2 : 1))
        .filter(word -> !word.matches("username|password|required|.*LoginModule"))
        .forEach(secrets::add);
    secrets.sort(Comparator.comparingInt(String::length).reversed());
    return secrets;
  }
}
