package io.gridcert.app.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.gridcert.app.testing.Cli;
import io.gridcert.app.testing.GridcertProcess;
import io.gridcert.app.testing.TestBroker;
import io.gridcert.app.testing.TopicReader;
import io.gridcert.core.bundle.BundleFile;
import io.gridcert.core.testing.Samples;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.kafka.Topics;
import io.gridcert.messaging.message.Status;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** SASL over TLS, as a user who may read and write gridcert's topics and create nothing. */
class LoginIT {
  private static final String MODULE =
      "org.apache.kafka.common.security.plain.PlainLoginModule required";
  private static final String PASSWORD = "right-horse-battery";
  private static final String STORE_PASSWORD = "store-horse-battery";

  @TempDir static Path folder;
  private static TestBroker broker;
  private static Path bundle;
  private static Path login;

  @BeforeAll
  static void start() throws Exception {
    createKeyStore();
    broker =
        new TestBroker(
            Files.createDirectory(folder.resolve("kafka")),
            Map.of(
                "listener.security.protocol.map",
                "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms",
                "PLAIN",
                "sasl.mechanism.inter.broker.protocol",
                "PLAIN",
                "listener.name.client.plain.sasl.jaas.config",
                "%s username=\"admin\" password=\"a\" user_admin=\"a\" user_gridcert=\"%s\";"
                    .formatted(MODULE, PASSWORD),
                "ssl.keystore.location",
                folder.resolve("keys.p12").toString(),
                "ssl.keystore.password",
                STORE_PASSWORD,
                "ssl.truststore.location",
                folder.resolve("keys.p12").toString(),
                "ssl.truststore.password",
                STORE_PASSWORD,
                "authorizer.class.name",
                "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users",
                "User:admin;User:ANONYMOUS"));
    KafkaSettings admin = settings(config("admin", "a"));
    Topics.ensureAll(admin);
    allowReadAndWrite(admin);
    login = config("gridcert", PASSWORD);
    bundle = folder.resolve("bundle.json");
    BundleFile.write(Samples.bundle(Samples.load("L1")), bundle);
  }

  @AfterAll
  static void stop() {
    broker.close();
  }

  @Test
  void theJobRunsOnTheRightLoginAndLogsNoSecret() {
    var debug = Map.of("GRIDCERT_LOG", "debug");
    try (var job =
            GridcertProcess.startWith(debug, folder, "monitor", bundle, "--kafka-config", login);
        var statuses = TopicReader.of(settings(login), Topic.STATUS, Status.class)) {
      job.awaitErr("Monitoring");

      assertThat(statuses.next(any -> true).device()).isEqualTo("L1");
      assertThat(job.interrupt()).isZero();
      assertThat(job.err().lines()).anyMatch(line -> line.contains("sasl.jaas.config"));
      assertThat(job.err().lines().filter(line -> line.contains("horse"))).isEmpty();
    }
  }

  @Test
  void aWrongLoginIsNamedWithoutItsPassword() throws Exception {
    Cli result = deploy(config("gridcert", "wrong-horse-battery"), "gridcert");

    assertThat(result.status()).isEqualTo(3);
    assertThat(result.err()).contains("refused the login").doesNotContain("horse").hasLineCount(1);
  }

  @Test
  void aServerThatIsNotTrustedIsNamed() throws Exception {
    List<String> lines = Files.readAllLines(login);
    lines.removeIf(line -> line.startsWith("ssl."));

    Cli result = deploy(Files.write(folder.resolve("untrusting"), lines), "gridcert");

    assertThat(result.status()).isEqualTo(3);
    assertThat(result.err()).contains("TLS handshake");
  }

  @Test
  void aMissingTopicThatMayNotBeCreatedIsNamed() {
    Cli result = deploy(login, "gridcert.other");

    assertThat(result.status()).isEqualTo(3);
    assertThat(result.err()).contains("missing topic gridcert.other.certificates", "administrator");
  }

  private static Cli deploy(Path config, String prefix) {
    return Cli.run("deploy", bundle, "--kafka-config", config, "--topic-prefix", prefix);
  }

  private static KafkaSettings settings(Path config) {
    return KafkaSettings.read(broker.settings().bootstrap(), config, "gridcert");
  }

  private static Path config(String user, String password) throws Exception {
    return Files.write(
        Files.createTempFile(folder, user, ".properties"),
        List.of(
            "bootstrap.servers=" + broker.settings().bootstrap(),
            "security.protocol=SASL_SSL",
            "sasl.mechanism=PLAIN",
            "sasl.jaas.config=%s username=\"%s\" password=\"%s\";"
                .formatted(MODULE, user, password),
            "ssl.truststore.location=" + folder.resolve("keys.p12"),
            "ssl.truststore.password=" + STORE_PASSWORD));
  }

  private static void allowReadAndWrite(KafkaSettings kafka) throws Exception {
    var topics = new ResourcePattern(ResourceType.TOPIC, "gridcert.", PatternType.PREFIXED);
    List<AclBinding> rights =
        Stream.of(AclOperation.READ, AclOperation.WRITE)
            .map(op -> new AccessControlEntry("User:gridcert", "*", op, AclPermissionType.ALLOW))
            .map(entry -> new AclBinding(topics, entry))
            .toList();
    try (Admin admin = kafka.newAdmin()) {
      admin.createAcls(rights).all().get();
      await()
          .atMost(TopicReader.PATIENCE)
          .until(() -> admin.describeAcls(AclBindingFilter.ANY).values().get().size() == 2);
    }
  }

  private static void createKeyStore() throws Exception {
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    Process process =
        new ProcessBuilder(
                keytool,
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=localhost",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                "keys.p12",
                "-storepass",
                STORE_PASSWORD)
            .directory(folder.toFile())
            .start();
    assertThat(process.waitFor()).isZero();
  }
}
