package io.gridcert.app.certify;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.app.testing.Cli;
import io.gridcert.core.bundle.BundleFile;
import io.gridcert.core.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CertifyCommandTest {
  private static final String GRID =
      """
      devices:
        - id: G
          model: generator
          ratingMva: 200
          parameters: {M: 0.41, D: 0.3, Td0: 5.4, xd: 0.67, xq: 0.4, xdp: 0.13, KI: 0.5}
          dispatch: {v: 1, angleDeg: 0, pMw: 90, qMvar: 50}
          index: {sigma: -8.5098123456789, rho: 0}
        - id: I
          model: droop-inverter
          ratingMva: 100
          parameters: {tau1: 0.3, tau2: 8.1, d1: 0.01, d2: 0.01}
          dispatch: {v: 1, angleDeg: 0, pMw: 50, qMvar: 10}
        - id: L
          model: zip-load
          ratingMva: 100
          parameters: {zP: 1, zQ: 1}
      """;
  private static final String UNDAMPED =
      """
        - id: old
          model: classical-generator
          ratingMva: 100
          parameters: {H: 4, xdp: 0.3}
          dispatch: {v: 1, angleDeg: 0, pMw: 50, qMvar: 10}
      """;

  @TempDir Path folder;
  private Path grid;
  private Path bundle;

  @BeforeEach
  void writeGrid() throws IOException {
    grid = Files.writeString(folder.resolve("grid.yaml"), GRID);
    bundle = folder.resolve("bundle.json");
  }

  @Test
  void inspectShowsWhatCertifyWroteInFullPrecision() {
    Cli certify = certify();
    Cli inspect = Cli.run("inspect", bundle, "--format", "csv");

    assertThat(certify.status()).isZero();
    assertThat(certify.out()).isEmpty();
    assertThat(certify.err()).contains("3/3 devices", "certificates for 3 of 3 devices, 0 reused");
    List<String> rows = inspect.out().lines().toList();
    assertThat(rows).hasSize(4);
    assertThat(rows.get(0)).startsWith("device,model,sigma,rho,a,b,c,d,nodes,coverage,");
    assertThat(rows.get(1))
        .startsWith("G,generator,-8.5098123456789,")
        .contains(",8.5098123456789,");
    assertThat(inspect.err()).contains("condition 'network' is not tested");
    assertThat(inspect.status()).isZero();
  }

  @Test
  void aDeviceWithNoCertificateIsNamedAndTheRestAreWritten()
      throws IOException, NoSuchAlgorithmException {
    Files.writeString(grid, GRID + UNDAMPED);
    Path report = folder.resolve("report.html");

    Cli certify = certify("--report", report);

    assertThat(certify.status()).isEqualTo(1);
    assertThat(certify.err()).contains("no certificate: old: No damping", "3 of 4");
    assertThat(report)
        .content()
        .contains("<strong>UNKNOWN", "No damping", "<td>Version</td><td>gridcert ")
        .contains(
            HexFormat.of()
                .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(grid))))
        .containsPattern("Date</td><td>\\d{4}-\\d\\d-\\d\\dT");
    assertThat(Cli.run("inspect", bundle, "--format", "jsonl").out().lines().toList().get(3))
        .contains("\"sigma\":null", "\"certified\":false");
  }

  @Test
  void aFailedNetworkConditionGivesStatus1() throws IOException {
    Path network = TestFiles.project("examples/ieee39/ieee39.m");
    Files.copy(network, folder.resolve("net.m"));
    Files.writeString(
        grid,
        """
        network: net.m
        devices:
          - {id: I, bus: 30, model: droop-inverter, ratingMva: 1000, parameters: {tau1: 0.3, tau2: 8, d1: 0.01, d2: 0.01}}
        """);

    Cli certify = certify();

    assertThat(certify.status()).isEqualTo(1);
    assertThat(certify.err()).contains("condition 'sources' FAILS", "1 of 1");
  }

  @Test
  void reuseGivesTheBytesOfAFreshRun() throws IOException {
    certify();
    Files.writeString(grid, GRID.replace("tau1: 0.3", "tau1: 0.4"));

    assertThat(certify().err()).contains("2 reused");
    byte[] reused = Files.readAllBytes(bundle);
    assertThat(certify("--fresh", "--threads", 1).err()).contains("0 reused");
    assertThat(bundle).hasBinaryContent(reused);
  }

  @Test
  void aDamagedBundleIsReplacedAndNotReused() throws IOException {
    certify();
    String whole = Files.readString(bundle);
    Files.writeString(bundle, whole.replace("\"coverage\":", "\"coverage\":-"));

    assertThat(Cli.run("inspect", bundle).status()).isEqualTo(2);
    assertThat(certify().err()).contains("will be replaced", "0 reused");
    assertThat(Files.readString(bundle)).isEqualTo(whole);
  }

  @Test
  void thePapersMethodReusesNothingOfAnAtlas() {
    certify();

    assertThat(certify("--method", "paper").err()).contains("3 of 3 devices, 0 reused");
    assertThat(BundleFile.read(bundle).certificates())
        .allMatch(c -> c.recipe().startsWith("paper/"));
  }

  @Test
  void badUsageWritesNothing() {
    List<Cli> refused =
        List.of(
            certify("--max-gain", "NaN"),
            certify("--threads", 0),
            certify("--report", bundle),
            certify("--report", folder.resolve("missing/report.html")),
            Cli.run("certify", grid, "-o", grid));

    assertThat(refused).allMatch(run -> run.status() == 2 && run.err().lines().count() == 1);
    assertThat(bundle).doesNotExist();
    assertThat(grid).hasContent(GRID);
  }

  private Cli certify(Object... options) {
    Object[] words = new Object[4 + options.length];
    System.arraycopy(new Object[] {"certify", grid, "-o", bundle}, 0, words, 0, 4);
    System.arraycopy(options, 0, words, 4, options.length);
    return Cli.run(words);
  }
}
