package io.gridcert.ingest.c37118;

import io.gridcert.core.api.Internal;
import io.gridcert.ingest.signal.Discard;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/** Turns the bytes that a PMU or a concentrator sends into data frames, however they are cut. */
public final class StreamDecoder {
  private static final int MOST_STREAMS = 256;

  /** Hears what the bytes hold. */
  public interface Listener {
    void data(DataFrame frame);

    void discarded(Discard cause, String detail);

    /** A data frame of a stream that has had a configuration could not be read. */
    @Internal
    default void unreadable(int idCode, Discard cause, String detail) {
      discarded(cause, detail);
    }

    /** A configuration frame was read, whether or not it changes anything. */
    default void configured(Configuration configuration) {}

    /** The configuration is missing, or may have changed. */
    default void configurationWanted() {}
  }

  private final Listener listener;
  private final Framer framer;
  private final Map<Integer, PmuStreamState> streams = new HashMap<>();

  public StreamDecoder(Listener listener) {
    this.listener = listener;
    this.framer = newInput();
  }

  /** Another way in for the same stream, as when commands go by TCP and data by UDP. */
  public Framer newInput() {
    return new Framer(
        this::frame,
        count ->
            listener.discarded(
                Discard.DAMAGED, "skipped " + count + " bytes that are no frame with a right CRC"));
  }

  public void accept(ByteBuffer bytes) {
    framer.accept(bytes);
  }

  /** The end of a file. */
  public void end() {
    framer.end();
  }

  private void frame(Frame frame) {
    if (frame.type() == Frame.HEADER || frame.type() == Frame.COMMAND) {
      return;
    }
    if (streams.size() >= MOST_STREAMS && !streams.containsKey(frame.idCode())) {
      listener.discarded(Discard.MALFORMED, "more than " + MOST_STREAMS + " IDCODEs in one stream");
      return;
    }
    PmuStreamState stream =
        streams.computeIfAbsent(frame.idCode(), id -> new PmuStreamState(listener));
    if (frame.type() == Frame.DATA) {
      stream.data(frame);
    } else {
      stream.configure(frame);
    }
  }
}
