package io.gridcert.ingest.service;

import static io.gridcert.ingest.testing.Streams.cfg2;
import static io.gridcert.ingest.testing.Streams.frame;
import static io.gridcert.ingest.testing.Streams.frames;
import static io.gridcert.ingest.testing.Streams.join;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.judge.Estimate.Quality;
import io.gridcert.ingest.c37118.ConfigurationWriter;
import io.gridcert.ingest.c37118.Frame;
import io.gridcert.ingest.c37118.Framer;
import io.gridcert.ingest.iec104.Apdu;
import io.gridcert.ingest.iec104.ApduFramer;
import io.gridcert.ingest.iec104.Asdu;
import io.gridcert.ingest.testing.Run;
import io.gridcert.ingest.testing.Streams;
import io.gridcert.ingest.testing.Waveforms;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged input may be refused, but only by an InputException, and at a small cost. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MutationTest {
  private static final int TRIALS = 300;
  private static final long MOST_ALLOCATED_BYTES = 32 << 20;
  private static final String PMU = "type: c37118, file: a.bin";
  private static final List<String> NASTY =
      List.of("-1", "0", "999999", "2147483647", "1e308", "1e-300", "NaN", ",", "\n", "\"", "[");

  @TempDir Path folder;
  private final Random random = new Random(37118);
  private int refused;

  @Test
  void noFrameWithAWrongCrcGivesAnEstimate() throws IOException {
    for (int trial = 0; trial < 50; trial++) {
      byte[] data = frames(0, 60, i -> frame(i, 0));
      int size = data.length / 60;
      for (int at = 0; at < data.length; at += size) {
        data[at + random.nextInt(size)] ^= (byte) (1 + random.nextInt(255));
      }
      Files.write(folder.resolve("a.bin"), join(cfg2(Streams.FLOATS), data));
      assertThat(read(PMU, Streams.DEVICE).estimates()).isEmpty();
    }
  }

  @Test
  void damageToAStreamNeverChangesAGoodEstimate() throws IOException {
    byte[] valid = join(cfg2(Streams.FLOATS), frames(0, 60, i -> frame(i, 0)));
    int good = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      Files.write(folder.resolve("a.bin"), mutate(valid));
      for (var estimate : read(PMU, Streams.DEVICE).estimates()) {
        if (estimate.quality() == Quality.GOOD) {
          assertThat(estimate.point().pMw()).isBetween(299.99, 300.01);
          good++;
        }
      }
    }
    assertThat(good).isGreaterThan(TRIALS);
  }

  /** The CRC is made right again, so that the damage reaches the parsers. */
  @ParameterizedTest
  @ValueSource(ints = {Frame.CFG2, Frame.CFG3})
  void framesWithDamagedBodiesAreSurvived(int type) throws IOException {
    List<Frame> valid = new ArrayList<>();
    byte[] configuration = ConfigurationWriter.encode(Streams.FLOATS, type, 0);
    new Framer(valid::add, skipped -> {})
        .accept(ByteBuffer.wrap(join(configuration, frames(0, 20, i -> frame(i, 0)))));
    for (int trial = 0; trial < TRIALS; trial++) {
      int victim = trial % 2 == 0 ? 0 : random.nextInt(valid.size());
      Files.write(
          folder.resolve("a.bin"),
          frames(0, valid.size(), i -> i == victim ? damaged(valid.get(i)) : valid.get(i)));
      read(PMU, Streams.DEVICE);
    }
    assertThat(refused).isBetween(1, TRIALS - 1);
  }

  @ParameterizedTest
  @CsvSource({"ASCII, a.cfg", "ASCII, a.DAT", "BINARY, a.cfg", "FLOAT32, a.DAT"})
  void damagedComtradeIsSurvived(String encoding, String victim) throws IOException {
    new Waveforms(2013, encoding, 480, encoding.equals("ASCII"), 80).write(folder);
    survive(victim, "type: comtrade, file: a.cfg", Waveforms.DEVICE);
  }

  @Test
  void damagedCsvIsSurvived() throws IOException {
    var text = new StringBuilder("time,v,p,q,stat\n");
    for (int i = 0; i < 20; i++) {
      text.append(1_800_000_000_000L + 100L * i).append(",20.1,5" + i % 3 + ",10,0\n");
    }
    Files.writeString(folder.resolve("a.csv"), text);
    survive("a.csv", "type: csv, file: a.csv, stat: stat", "baseKv: 20, kv: v, pMw: p, qMvar: q");
  }

  @Test
  void damagedIec104IsSurvived() {
    byte[] valid =
        HexFormat.of()
            .parseHex(
                "68040b000000"
                    + "681900000000240103000700010000c3f5484000e8031e0c7f0c1a"
                    + "681302000000098203000700ffff0100c000ff7f80");
    for (int trial = 0; trial < 10 * TRIALS; trial++) {
      var framer =
          new ApduFramer(
              apdu -> {
                if (apdu instanceof Apdu.Information information) {
                  assertThat(Asdu.parse(information.asdu()).points()).hasSizeLessThan(128);
                }
              });
      bounded(() -> framer.accept(ByteBuffer.wrap(mutate(valid))));
    }
    assertThat(refused).isBetween(1, 10 * TRIALS - 1);
  }

  private void survive(String victim, String source, String device) throws IOException {
    assertThat(Run.of(folder, source, device).estimates()).isNotEmpty();
    byte[] valid = Files.readAllBytes(folder.resolve(victim));
    for (int trial = 0; trial < TRIALS; trial++) {
      Files.write(folder.resolve(victim), mutate(valid));
      read(source, device);
    }
    assertThat(refused).isBetween(1, TRIALS - 1);
  }

  private Run read(String source, String device) {
    Run run = new Run();
    bounded(() -> run.read(folder, source, device));
    assertThat(run.estimates())
        .filteredOn(e -> e.quality() == Quality.GOOD && e.inService())
        .allMatch(e -> e.point().isPhysical() && e.error().isValid());
    return run;
  }

  private void bounded(Runnable work) {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    try {
      work.run();
    } catch (InputException e) {
      refused++;
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(MOST_ALLOCATED_BYTES);
  }

  private Frame damaged(Frame frame) {
    byte[] body = new byte[frame.body().limit()];
    frame.body().get(0, body);
    return new Frame(
        frame.type(),
        2,
        frame.idCode(),
        frame.soc(),
        frame.fracsec(),
        ByteBuffer.wrap(mutate(body)));
  }

  /** Replaces a short stretch, which may be empty, by noise, by nothing or by an awkward value. */
  private byte[] mutate(byte[] valid) {
    int from = random.nextInt(valid.length);
    byte[] patch = new byte[1 + random.nextInt(4)];
    int to = Math.min(valid.length, from + patch.length);
    switch (random.nextInt(6)) {
      case 0, 1 -> random.nextBytes(patch);
      case 2 -> Arrays.fill(patch, (byte) 0xFF);
      case 3 -> patch = NASTY.get(random.nextInt(NASTY.size())).getBytes(StandardCharsets.UTF_8);
      case 4 -> patch = new byte[0];
      default -> to = valid.length;
    }
    return join(Arrays.copyOf(valid, from), patch, Arrays.copyOfRange(valid, to, valid.length));
  }
}
