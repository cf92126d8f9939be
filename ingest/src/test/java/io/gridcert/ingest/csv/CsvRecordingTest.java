package io.gridcert.ingest.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Estimate.Quality;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.ingest.testing.Run;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsvRecordingTest {
  private static final String DEVICE = "baseKv: 20, kv: kv, pMw: p mw, qMvar: q";
  private static final String CLEAN =
      """
      time,kv,p mw,q
      2026-04-03T10:00:00Z,20.1,50.5,10
      2026-04-03T10:00:02Z,20.2,50.25,10
      2026-04-03T10:00:04Z,20.1,50.5,11
      """;

  @TempDir Path folder;

  @Test
  void aSpreadsheetsFileGivesTheCleanFilesEstimates() throws IOException {
    Files.writeString(folder.resolve("clean.csv"), CLEAN);
    String saved =
        """
        Export of unit 1

         KV ;P MW;Q;Timestamp;
        20,1;50,5;10;03/04/2026 12:00:00;
        ;;;;
        20,2;50,25;10;03/04/2026 12:00:02;
        20,1;50,5;11;03/04/2026 12:00:04;
        """;
    Files.writeString(
        folder.resolve("saved.csv"), saved.replace("\n", "\r\n"), StandardCharsets.UTF_16);

    Run run =
        Run.of(folder, "type: csv, file: saved.csv, zone: Europe/Paris, dateOrder: dmy", DEVICE);

    assertThat(run.estimates()).isNotEmpty();
    assertThat(run).isEqualTo(Run.of(folder, "type: csv, file: clean.csv", DEVICE));
    assertThatThrownBy(() -> Run.of(folder, "type: csv, file: saved.csv", DEVICE))
        .hasMessageContainingAll("saved.csv:4", "dateOrder:");
  }

  /** Each header stands over the clean file's rows, with its own separator. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          Time,S:1,S:1,S:1/T,VM,P,Q/sec,KV,MW,MVAR/0,Ln:1,Ln:1,Ln:1 @ ,    @ S:1 VM  @ S:1 P  @ S:1 Q
          Time,S:1,S:1,S:1/T,VM,P,Q/sec,KV,MW,MVAR/0,Ln:1,Ln:1,Ln:1 @ ,    @ #2      @ #3     @ #4
          Time,S:1,S:1,S:1/T,VM,P,Q/sec,KV,MW,MVAR/0,Ln:1,Ln:1,Ln:1 @ ,    @ VM      @ P (MW) @ Q
          An export;;;/Time;101;101;101/T;VM;P;Q                    @ ;    @ 101 VM  @ 101 P  @ 101 Q
          Time,S,S,S/  /T,VM,P,Q/,,,/sec,KV,MW,MVAR/Ln,0,Ln,Ln      @ ,    @ S VM    @ S P    @ S Q
          ,Unit 1,,/time,V,P,Q/,kV,MW,                              @ ,    @ V       @ P      @ Unit 1 Q
          'Time' '1|NORTH  20.0' '2|P' '3|Q'                        @ `  ` @ #2      @ #3     @ #4
          'Time' '1|NORTH  20.0' '2|P' '3|Q'                        @ ` `  @ 1|NORTH  20.0 @ 2|P @ #4
          An export of V and P/Time V P Q/s kV MW Mvar              @ ` `  @ V       @ P      @ Q
          'Time','1|NORTH','2|P','3|Q'                              @ ,    @ #2      @ #3     @ #4
          """)
  void aHeaderMayHaveSeveralRowsAndColumnsMayBeSpacesApart(
      String header, String separator, String kv, String p, String q) throws IOException {
    Files.writeString(folder.resolve("clean.csv"), CLEAN);
    Files.writeString(
        folder.resolve("a.csv"),
        header.replace('/', '\n') + CLEAN.substring(CLEAN.indexOf('\n')).replace(",", separator));
    String device = "baseKv: 20, kv: '%s', pMw: '%s', qMvar: '%s'".formatted(kv, p, q);

    assertThat(Run.of(folder, "type: csv, file: a.csv", device))
        .isEqualTo(Run.of(folder, "type: csv, file: clean.csv", DEVICE));
  }

  @Test
  void aNameThatSeveralColumnsShareIsAnsweredWithAFullOne() throws IOException {
    Files.writeString(folder.resolve("a.csv"), "Time,A,A,B\nT,VM,P,P\n0,20,1,2\n");
    assertThatThrownBy(
            () -> Run.of(folder, "type: csv, file: a.csv", "baseKv: 20, kv: A, pMw: A, qMvar: A"))
        .hasMessageContaining("such as 'A VM'");
  }

  @ParameterizedTest
  @CsvSource({"0", "0.5", "2026-04-03T09:59:58Z"})
  void aFirstRowOfWordsWithATimeIsABadRowAndNoHeader(String time) throws IOException {
    Files.writeString(
        folder.resolve("a.csv"), CLEAN.replace(",q\n", ",q\n" + time + ",Bad,Bad,Bad\n"));
    assertThatThrownBy(() -> Run.of(folder, "type: csv, file: a.csv", DEVICE))
        .hasMessageContaining("1 row could not be read");
  }

  @Test
  void aBadRowIsReportedWithItsLineAndTheRestAreUsed() throws IOException {
    Files.writeString(
        folder.resolve("a.csv"),
        CLEAN + "2026-04-03T10:00:06Z,20.1,Bad,11\nsoon,1,2,3\n2026-04-03T10:00:08Z,20,49,11\n");
    Run run = new Run();

    assertThatThrownBy(() -> run.read(folder, "type: csv, file: a.csv", DEVICE))
        .hasMessageContaining("2 rows could not be read");

    assertThat(run.warnings().get(0)).contains("a.csv:5", "Bad");
    assertThat(run.warnings().get(1)).contains("a.csv:6", "soon");
    assertThat(run.estimates()).extracting(Estimate::quality).endsWith(Quality.BAD, Quality.GOOD);
  }

  @Test
  void aColumnOfStatusWordsCounts() throws IOException {
    Files.writeString(
        folder.resolve("a.csv"),
        CLEAN
            .replace(",q", ",q,stat")
            .replace(",10\n", ",10,0\n")
            .replace(",11\n", ",11,0x8000\n"));
    assertThat(Run.of(folder, "type: csv, file: a.csv, stat: stat", DEVICE).estimates())
        .extracting(Estimate::quality)
        .endsWith(Quality.GOOD, Quality.BAD);
  }

  /** A window of 10 ms makes an estimate of every row, which can be held against that row. */
  @ParameterizedTest
  @CsvSource({"lbnl-B90.csv, 0.48", "lbnl-FL.csv, 0.208"})
  void publicPhasorsGiveTheirFilesOwnPower(String file, double baseKv) throws IOException {
    List<double[]> rows =
        Files.readAllLines(TestFiles.publicData("pmu-csv/" + file)).stream()
            .skip(2)
            .map(
                line ->
                    Arrays.stream(line.split(",", -1), 13, 22)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
            .toList();
    for (int phase = 1; phase <= 3; phase++) {
      List<OperatingPoint> points = everyRow(file, baseKv, phase, phase);
      assertThat(points).hasSameSizeAs(rows);
      for (int i = 0; i < rows.size(); i++) {
        assertThat(points.get(i).pMw() * 1e6 / 3)
            .isCloseTo(rows.get(i)[3 * phase - 3], within(0.01));
        assertThat(points.get(i).qMvar() * 1e6 / 3)
            .isCloseTo(rows.get(i)[3 * phase - 2], within(0.01));
      }
    }
    List<OperatingPoint> positive = everyRow(file, baseKv, 1, 3);
    for (int i = 0; i < rows.size(); i++) {
      double[] row = rows.get(i);
      double p = row[0] + row[3] + row[6];
      double q = row[1] + row[4] + row[7];
      assertThat(Math.hypot(positive.get(i).pMw() * 1e6 - p, positive.get(i).qMvar() * 1e6 - q))
          .isLessThan(0.05 * Math.hypot(p, q));
    }
  }

  private static List<OperatingPoint> everyRow(String file, double baseKv, int from, int to) {
    Run run =
        Run.of(
            TestFiles.publicData("pmu-csv"),
            "type: csv, file: " + file + ", estimator: {rate: 250, window: 10ms}",
            "baseKv: %s, voltage: %s, current: %s"
                .formatted(baseKv, phases("L", "Vrms", from, to), phases("C", "Arms", from, to)));
    return run.estimates().stream().map(Estimate::point).toList();
  }

  private static String phases(String letter, String unit, int from, int to) {
    return IntStream.rangeClosed(from, to)
        .mapToObj(i -> letter + i)
        .map(
            name ->
                "{magnitude: '%s-Mag [%s]', angleDeg: '%s-Ang [Deg]'}".formatted(name, unit, name))
        .collect(Collectors.joining(", ", "[", "]"));
  }
}
