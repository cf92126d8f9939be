package io.gridcert.ingest.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes a COMTRADE recording of 20 kV and 1 kA lagging by 30°, at 59.9 Hz, with a DC offset and a
 * third harmonic. Of its 18 digital channels only the last is set.
 */
public record Waveforms(
    int revision, String encoding, double rate, boolean statesRate, int samples) {
  public static final String DEVICE =
      "baseKv: 20, voltage: [VA, VB, VC], current: [IA, IB, IC], inService: D18, controllerInService: D9";

  private static final double CURRENT_SKEW_SECONDS = 200e-6;

  public void write(Path folder) throws IOException {
    Files.writeString(folder.resolve("a.cfg"), header().replace("\n", "\r\n"));
    var dat = new ByteArrayOutputStream();
    for (int i = 0; i < samples; i++) {
      dat.writeBytes(encoding.equals("ASCII") ? textRow(i) : binaryRow(i));
    }
    Files.write(folder.resolve("a.DAT"), dat.toByteArray());
  }

  private String header() {
    boolean old = revision == 1991;
    var text = new StringBuilder("Plant,1" + (old ? "" : "," + revision) + "\n24,6A,18D\n");
    for (int i = 0; i < 6; i++) {
      String voltage = "kV,0.001,0,0,-32767,32767" + (old ? "" : ",200,1,P");
      String current = old ? "A,0.1,7,200,-32767,32767" : "A,0.0005,7,200,-32767,32767,1000,5,S";
      text.append((i + 1) + (i < 3 ? ",V" : ",I") + "ABC".charAt(i % 3) + ",,,");
      text.append(i < 3 ? voltage : current).append('\n');
    }
    IntStream.rangeClosed(1, 18)
        .forEach(i -> text.append(i + ",D" + i + (old ? ",0\n" : ",,,0\n")));
    text.append("60\n" + (statesRate ? "1\n" + rate : "0\n0") + "," + samples + "\n");
    text.append(((old ? "03/04/26" : "04/03/2026") + ",12:00:00.000000\n").repeat(2));
    return text + encoding + "\n" + (old ? "" : "1\n") + (revision == 2013 ? "+1h30,0\n0,0\n" : "");
  }

  private int[] counts(int sample) {
    return IntStream.range(0, 6)
        .map(
            i -> {
              double seconds = sample / rate + (i < 3 ? 0 : CURRENT_SKEW_SECONDS);
              double x = 2 * Math.PI * (59.9 * seconds - i / 3.0) - (i < 3 ? 0 : Math.PI / 6);
              double peak = Math.sqrt(2) * (i < 3 ? 20_000 / Math.sqrt(3) : 10_000);
              return (int) Math.round(peak * (Math.cos(x) + 0.05 * Math.cos(3 * x) + 0.1));
            })
        .toArray();
  }

  private byte[] textRow(int i) {
    String values =
        Arrays.stream(counts(i)).mapToObj(String::valueOf).collect(Collectors.joining(","));
    return ((i + 1) + "," + Math.round(i * 1e6 / rate) + "," + values + ",0".repeat(17) + ",1\r\n")
        .getBytes(StandardCharsets.US_ASCII);
  }

  private byte[] binaryRow(int i) {
    ByteBuffer row =
        ByteBuffer.allocate(encoding.equals("BINARY") ? 24 : 36).order(ByteOrder.LITTLE_ENDIAN);
    row.putInt(i + 1).putInt((int) Math.round(i * 1e6 / rate));
    for (int count : counts(i)) {
      switch (encoding) {
        case "BINARY" -> row.putShort((short) count);
        case "BINARY32" -> row.putInt(count);
        default -> row.putFloat((float) count);
      }
    }
    return row.putShort((short) 0).putShort((short) 2).array();
  }
}
