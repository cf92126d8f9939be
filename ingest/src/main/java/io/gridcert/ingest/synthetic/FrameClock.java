package io.gridcert.ingest.synthetic;

/** Paces a simulated stream: its frames fall on even fractions of the wall clock's second. */
public final class FrameClock {
  private static final long MICROS = 1_000_000;

  private final int framesPerSecond;
  private long frame;

  public FrameClock(int framesPerSecond) {
    this.framesPerSecond = framesPerSecond;
  }

  /**
   * Waits for the next frame's time, and returns it in epoch microseconds. A sender that is late
   * catches up, unless the wall clock has jumped or the machine has slept.
   */
  public long awaitNext() throws InterruptedException {
    long present = System.currentTimeMillis() * framesPerSecond / 1000;
    frame = Math.abs(frame - present) > 2L * framesPerSecond ? present : frame + 1;
    long micros = frame * MICROS / framesPerSecond;
    Thread.sleep(Math.max(0, micros / 1000 - System.currentTimeMillis()));
    return micros;
  }
}
