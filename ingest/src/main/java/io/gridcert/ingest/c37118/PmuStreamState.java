package io.gridcert.ingest.c37118;

import io.gridcert.core.failure.InputException;
import io.gridcert.ingest.signal.Discard;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** What is known of the stream with one IDCODE: its configuration, and whether that still holds. */
final class PmuStreamState {
  private static final int MOST_CONFIGURATION_BYTES = 4 << 20;

  private final StreamDecoder.Listener listener;
  private final ByteArrayOutputStream fragments = new ByteArrayOutputStream();
  private final BitSet announcing = new BitSet();
  private final BitSet outdated = new BitSet();
  private int nextFragment;
  private @Nullable DataFrameLayout layout;
  private boolean onlyCapabilities = true;
  private boolean justConfigured;
  private boolean everConfigured;

  PmuStreamState(StreamDecoder.Listener listener) {
    this.listener = listener;
  }

  void configure(Frame frame) {
    // CFG-1 lists what a PMU can send, and the others what it does send.
    if (frame.type() == Frame.CFG1 && !onlyCapabilities) {
      return;
    }
    try {
      ByteBuffer body = frame.type() == Frame.CFG3 ? joined(frame.body()) : frame.body();
      if (body != null) {
        adopt(ConfigurationFrameReader.read(frame.idCode(), body, frame.type() == Frame.CFG3));
        onlyCapabilities = frame.type() == Frame.CFG1;
      }
    } catch (InputException e) {
      // It may have been a change, so the old one no longer counts.
      layout = null;
      listener.discarded(Discard.MALFORMED, String.valueOf(e.getMessage()));
    }
  }

  void data(Frame frame) {
    if (layout == null && !everConfigured) {
      listener.discarded(
          Discard.UNCONFIGURED,
          "a data frame of IDCODE " + frame.idCode() + " comes before its configuration frame");
      listener.configurationWanted();
    } else if (layout == null || layout.dataBytes() != frame.body().limit()) {
      String fault =
          layout == null
              ? "follows a configuration frame that could not be read"
              : "is not of the length given in its configuration frame; were its channels changed?";
      listener.unreadable(
          frame.idCode(),
          Discard.UNCONFIGURED,
          "a data frame of IDCODE " + frame.idCode() + " " + fault);
      listener.configurationWanted();
    } else if ((frame.fracsec() & 0xFFFFFF) > layout.configuration().timeBase()) {
      listener.unreadable(
          frame.idCode(),
          Discard.MALFORMED,
          "a data frame's FRACSEC is more than a second; check the PMU's TIME_BASE");
    } else {
      DataFrame data = new DataFrame(frame, layout, outdated);
      watchChanges(data, frame.version());
      listener.data(data);
    }
  }

  private void adopt(Configuration configuration) {
    if (layout == null || !layout.configuration().equals(configuration)) {
      layout = new DataFrameLayout(configuration);
    }
    outdated.clear();
    justConfigured = true;
    everConfigured = true;
    listener.configured(configuration);
  }

  /**
   * The change bit rises at the change in the standard of 2005, and falls at it in that of 2011.
   */
  private void watchChanges(DataFrame data, int version) {
    boolean flipped = false;
    for (int station = 0; station < data.configuration().stations().size(); station++) {
      boolean announces = data.stat(station).announcesChange();
      if (announces != announcing.get(station)) {
        flipped = true;
        announcing.set(station, announces);
        if (!justConfigured && announces == (version == 1)) {
          outdated.set(station);
        }
      }
    }
    justConfigured = false;
    if (flipped || !outdated.isEmpty()) {
      listener.configurationWanted();
    }
  }

  /** Null until the last fragment. Their indices run 1, 2, ..., 65535; a lone frame has 0. */
  private @Nullable ByteBuffer joined(ByteBuffer body) {
    int index = body.limit() < 2 ? -1 : body.getChar(0);
    if (index == 0 || index == 1) {
      fragments.reset();
      nextFragment = index;
    }
    boolean last = index == 0 || (index == ConfigurationWriter.LAST_FRAGMENT && nextFragment > 1);
    if ((!last && index != nextFragment) || fragments.size() > MOST_CONFIGURATION_BYTES) {
      nextFragment = 0;
      throw new InputException("the fragments of a CFG-3 are out of order, or exceed 4 MB");
    }
    fragments.write(body.array(), body.arrayOffset() + 2, body.limit() - 2);
    nextFragment = last ? 0 : index + 1;
    return last ? ByteBuffer.wrap(fragments.toByteArray()) : null;
  }
}
