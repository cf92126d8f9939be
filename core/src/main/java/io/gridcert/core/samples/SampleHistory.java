package io.gridcert.core.samples;

import static io.gridcert.core.samples.SampleBatch.RATE;

import io.gridcert.core.api.Internal;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** A device's latest good samples, in constant memory. Any other sample is NaN. */
@Internal
public final class SampleHistory {
  private static final List<SampledQuantity> QUANTITIES = List.of(SampledQuantity.values());

  private final int seconds;
  private final float[][] rings;
  private long firstSecond;
  private long endSecond = Long.MIN_VALUE;
  private String source = "";

  /** Keeps P, Q and the rest up to {@code last}. */
  public SampleHistory(int seconds, SampledQuantity last) {
    this.seconds = seconds;
    rings = new float[QUANTITIES.indexOf(last) + 1][seconds * RATE];
  }

  /** The second after the last batch. */
  public long endSecond() {
    return endSecond;
  }

  /** How long it has been filled without a gap as long as itself. */
  public long ageSeconds() {
    return endSecond == Long.MIN_VALUE ? 0 : endSecond - firstSecond;
  }

  public String source() {
    return source;
  }

  /** The batch must be later than the last. */
  public void add(SampleBatch batch) {
    boolean afresh = endSecond == Long.MIN_VALUE || batch.second() - endSecond >= seconds;
    if (afresh) {
      firstSecond = batch.second();
    }
    for (int k = 0; k < rings.length; k++) {
      for (long s = afresh ? batch.second() - seconds : endSecond; s < batch.second(); s++) {
        Arrays.fill(rings[k], place(s), place(s) + RATE, Float.NaN);
      }
      float[] values = batch.values(QUANTITIES.get(k));
      int at = place(batch.second());
      for (int i = 0; i < RATE; i++) {
        rings[k][at + i] = batch.isGood(i) && Float.isFinite(values[i]) ? values[i] : Float.NaN;
      }
      if (!batch.source().equals(source)) {
        // Two instruments differ, and the step between them is not the grid's.
        rings[k][at] = Float.NaN;
      }
    }
    source = batch.source();
    endSecond = batch.second() + 1;
  }

  /** The {@code count} samples before a second, oldest first. */
  public double[] values(SampledQuantity quantity, long beforeSecond, int count) {
    float[] ring = rings[QUANTITIES.indexOf(quantity)];
    double[] values = new double[count];
    Arrays.fill(values, Double.NaN);
    if (endSecond != Long.MIN_VALUE) {
      long first = beforeSecond * RATE - count;
      long from = Math.max(first, (endSecond - seconds) * RATE);
      int at = Math.floorMod(from, ring.length);
      for (long t = from; t < Math.min(beforeSecond, endSecond) * RATE; t++) {
        values[(int) (t - first)] = ring[at];
        at = at + 1 == ring.length ? 0 : at + 1;
      }
    }
    return values;
  }

  /** The changes from sample to sample over the last {@code spanS} before a second. */
  public SampleChanges changes(SampledQuantity quantity, long beforeSecond, int spanS) {
    double[] values = values(quantity, beforeSecond, spanS * RATE + 1);
    double[] changes = new double[spanS * RATE];
    for (int i = 0; i < changes.length; i++) {
      double change = quantity.change(values[i], values[i + 1]);
      changes[i] = Double.isFinite(change) ? change : Double.NaN;
    }
    return new SampleChanges(changes);
  }

  public void write(DataOutput out) throws IOException {
    out.writeLong(firstSecond);
    out.writeLong(endSecond);
    out.writeUTF(source);
    for (float[] ring : rings) {
      writeFloats(out, ring);
    }
  }

  /** Takes what a history of the same size wrote. */
  public void read(DataInput in) throws IOException {
    firstSecond = in.readLong();
    endSecond = in.readLong();
    source = in.readUTF();
    for (float[] ring : rings) {
      readFloats(in, ring);
    }
  }

  public static void writeFloats(DataOutput out, float[] values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length);
    bytes.asFloatBuffer().put(values);
    out.write(bytes.array());
  }

  public static void readFloats(DataInput in, float[] values) throws IOException {
    byte[] bytes = new byte[Float.BYTES * values.length];
    in.readFully(bytes);
    ByteBuffer.wrap(bytes).asFloatBuffer().get(values);
  }

  private int place(long second) {
    return Math.floorMod(second, seconds) * RATE;
  }
}
