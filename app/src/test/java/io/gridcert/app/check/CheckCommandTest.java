package io.gridcert.app.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.gridcert.app.Main;
import io.gridcert.app.testing.Cli;
import io.gridcert.core.bundle.BundleFile;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Judge;
import io.gridcert.core.judge.Judgement;
import io.gridcert.core.testing.Samples;
import io.gridcert.core.text.IsoTime;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
  private static final String HEADER = "device,time,v,pMw,qMvar\n";
  private static final String TIME = "2026-03-01T12:00:00.100Z";
  private static final String INSIDE = "G," + TIME + ",1,90,50\n";
  private static final List<Certificate> CERTIFICATES =
      List.of(Samples.certify(Samples.machine("G")), Samples.load("L"), Samples.load("=1+1"));

  @TempDir static Path folder;
  private static Path bundle;

  @BeforeAll
  static void writeBundle() {
    bundle = folder.resolve("bundle.json");
    BundleFile.write(Samples.bundle(CERTIFICATES.toArray(Certificate[]::new)), bundle);
  }

  @Test
  void insideNearAndOffAreASuccess() throws IOException {
    Cli result =
        check(
            """
            {"device":"G","time":"2026-03-01T12:00:00.100Z","v":1,"pMw":90,"qMvar":50}
            {"device":"G","time":1000,"v":1,"pMw":110,"qMvar":10}
            {"device":"L","time":1772366400100,"inService":false}
            """);
    assertThat(result.out())
        .startsWith("device,time,state,reason,headroom,")
        .contains("G," + TIME + ",INSIDE,proved,0.")
        .contains("G,1970-01-01T00:00:01.000Z,NEAR,low-headroom,0.0")
        .contains("L," + TIME + ",OFF,out-of-service,,");
    assertThat(result.err()).contains("1 INSIDE, 1 NEAR, 1 OFF", "only proposed");
    assertThat(result.status()).isZero();
  }

  @Test
  void outsideIsNotCertified() throws IOException {
    Cli result = check(HEADER + INSIDE + "G," + TIME + ",1,140,80\n");
    assertThat(result.out()).contains("OUTSIDE,outside-region,-0.", "no proof at this point");
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  void impossibleValuesAndUnknownDevicesAreUnknown() throws IOException {
    Cli result =
        check(
            HEADER
                + "G,T,NaN,90,50\nG,T,1,inf,50\nG,T,0,90,50\nG,T,-1,90,50\ng,T,1,90,50\n"
                    .replace("T", TIME));
    assertThat(result.out().lines().skip(1)).hasSize(5).allMatch(row -> row.contains(",UNKNOWN,"));
    assertThat(result.err()).contains("unknown device 'g'; did you mean 'G'?");
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  void aBadRowIsReportedAndTheOthersArePrinted() throws IOException {
    Cli result = check(HEADER + INSIDE + "G," + TIME + ",one,90,50\n" + INSIDE);
    assertThat(result.out().lines()).hasSize(3);
    assertThat(result.err()).contains("estimates:3: v is 'one'", "2 INSIDE, 1 not read");
    assertThat(result.status()).isEqualTo(2);
  }

  @Test
  void rowsBeforeABreakAreStillPrintedAsValidJson() throws IOException {
    Cli result = run(HEADER + INSIDE + INSIDE.repeat(20) + "x".repeat(5 << 20), "--format", "json");
    assertThat(new ObjectMapper().readTree(result.out())).hasSize(21);
    assertThat(result.err()).contains("estimates:23: the line is longer");
    assertThat(result.status()).isEqualTo(2);
  }

  @Test
  void aFileWithNoEstimatesIsNotASuccess() throws IOException {
    for (String content : List.of("", "\n \n", HEADER, "[]")) {
      Cli result = check(content);
      assertThat(result.err()).containsPattern("empty|no estimates");
      assertThat(result.status()).isEqualTo(2);
    }
  }

  @Test
  void optionsSettleAmbiguousTimes() throws IOException {
    String content = HEADER + "G,03/04/2026 12:00,1,90,50\n";
    assertThat(check(content).err()).contains("estimates:2:", "--date-order dmy");
    assertThat(check(content, "--date-order", "dmy").err()).contains("--zone UTC");
    assertThat(check(content, "--date-order", "dmy", "--zone", "Europe/Paris").out())
        .contains("2026-04-03T10:00:00.000Z,INSIDE");
    assertThat(check(content, "--zone", "Mars").err()).contains("--zone", "not a time zone");
  }

  @Test
  void theWarningLevelCanBeSet() throws IOException {
    assertThat(check(HEADER + INSIDE, "--warning-headroom", "0.9").out()).contains(",NEAR,");
    assertThat(check(HEADER + INSIDE, "--warning-headroom", "NaN").status()).isEqualTo(2);
  }

  @Test
  void anIdStaysText() throws IOException {
    String content = HEADER + "=1+1," + TIME + ",1,-50,0\n";
    assertThat(check(content).out()).contains("\n'=1+1,");
    JsonNode row = new ObjectMapper().readTree(run(content, "--format", "jsonl").out());
    assertThat(row.get("device").asText()).isEqualTo("=1+1");
    assertThat(row.get("headroom").asDouble()).isEqualTo(0.5);
  }

  @Test
  void manyBatchesComeOutInOrderAsOneJudgeWouldGiveThem() throws IOException {
    var random = new Random(1);
    List<Judge> judges = CERTIFICATES.stream().limit(2).map(c -> new Judge(c, 0.05)).toList();
    var content = new StringBuilder(HEADER);
    var expected = new ArrayList<String>();
    for (int i = 0; i < 12_000; i++) {
      Judge judge = judges.get(random.nextInt(2));
      String start = judge.certificate().device().id() + "," + IsoTime.format(i) + ",";
      int pMw = random.nextInt(200) - 50;
      Judgement judgement = judge.judge(Estimate.of("", i, 1, pMw, 30));
      content.append(start).append("1,").append(pMw).append(",30\n");
      expected.add(start + judgement.state());
    }
    List<String> rows = check(content.toString()).out().lines().skip(1).toList();
    assertThat(rows.stream().map(row -> row.replaceFirst(",[a-z].*", "")))
        .containsExactlyElementsOf(expected);
  }

  @Test
  void aClosedOutputEndsItQuietlyAndNotAsASuccess() throws IOException {
    Path file = Files.writeString(folder.resolve("many"), HEADER + INSIDE.repeat(3000));
    Writer closed = Writer.nullWriter();
    closed.close();
    var err = new StringWriter();
    int status =
        Main.run(
            new PrintWriter(closed),
            new PrintWriter(err),
            "check",
            bundle.toString(),
            file.toString());
    assertThat(err.toString()).isEmpty();
    assertThat(status).isEqualTo(141);
  }

  private static Cli check(String content, String... options) throws IOException {
    return run(
        content,
        Stream.concat(Stream.of("--format", "csv"), Stream.of(options)).toArray(String[]::new));
  }

  private static Cli run(String content, String... options) throws IOException {
    Path file = Files.writeString(folder.resolve("estimates"), content);
    return Cli.run(Stream.concat(Stream.of("check", bundle, file), Stream.of(options)).toArray());
  }
}
