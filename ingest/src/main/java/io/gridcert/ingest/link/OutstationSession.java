package io.gridcert.ingest.link;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.Durations;
import io.gridcert.ingest.iec104.Apdu;
import io.gridcert.ingest.iec104.Apdu.Control;
import io.gridcert.ingest.iec104.ApduFramer;
import io.gridcert.ingest.iec104.Asdu;
import io.gridcert.ingest.iec104.PointTable;
import io.gridcert.ingest.signal.Discard;
import io.gridcert.ingest.signal.Feed;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * The controlling station's side of IEC 104, for reading only.
 *
 * <p>A value that is reported on change holds while the link is alive, but the standard's timers
 * take half a minute to notice a dead one. So values are published only when a frame arrives, with
 * the time of that frame, and test frames are sent all the time. Their round trip also shows when
 * the link has stalled, so that what then arrives is not taken for the present.
 */
final class OutstationSession extends ProtocolSession {
  private static final Duration LONGEST_TICK = Duration.ofMillis(100);

  /** The standard's w: the most messages that go unacknowledged. */
  private static final int WINDOW = 8;

  private final OutstationLink link;
  private final Feed feed;
  private final PointTable points;
  private final ApduFramer framer = new ApduFramer(this::frame);

  /** Runs from a STARTDT or TESTFR to its confirmation. */
  private final ProtocolTimer probe = new ProtocolTimer();

  /** Runs from the sending of the latest probe that was confirmed. */
  private final ProtocolTimer proof = new ProtocolTimer();

  private final ProtocolTimer awaitingAcknowledgement = new ProtocolTimer();
  private final ProtocolTimer owingAcknowledgement = new ProtocolTimer();
  private final ProtocolTimer interrogation = new ProtocolTimer();
  private final ProtocolTimer sinceStart = new ProtocolTimer();
  private int sendSequence;
  private int receiveSequence;
  private int owed;
  private boolean interrogationWanted = true;
  private boolean answered;
  private boolean interrogated;
  private boolean stalled;
  private long heardMs;
  private long publishedMs;

  OutstationSession(OutstationLink link, Feed feed) {
    super(Collections.min(List.of(LONGEST_TICK, link.t2(), link.t3())));
    this.link = link;
    this.feed = feed;
    this.points = new PointTable(link.freshness(), feed);
  }

  @Override
  void started() {
    probe.start();
    write(Control.STARTDT_ACT.bytes());
  }

  @Override
  void received(Object message) {
    try {
      if (isOpen()) {
        framer.accept(((ByteBuf) message).nioBuffer());
      }
    } catch (InputException e) {
      // A change may have been lost with it, so every held value is in doubt.
      feed.unreadable(Discard.MALFORMED, String.valueOf(e.getMessage()));
      end("the outstation broke the protocol");
    }
  }

  @Override
  void tick() {
    if (probe.hasPassed(link.t1()) || awaitingAcknowledgement.hasPassed(link.t1())) {
      String asked = proof.isRunning() ? "no answer" : "no answer to STARTDT";
      end(asked + " within t1, " + Durations.format(link.t1()));
      return;
    }
    if (!proof.isRunning()) {
      return;
    }
    if (owingAcknowledgement.hasPassed(link.t2())) {
      acknowledge();
    }
    if (!probe.isRunning() && proof.hasPassed(link.t3())) {
      probe.start();
      write(Control.TESTFR_ACT.bytes());
    }
    if (interrogation.hasPassed(interrogationWanted ? link.t3() : link.interrogateEvery())
        || (!answered && interrogation.hasPassed(link.t1()))) {
      interrogate();
    }
    publish();
  }

  private void publish() {
    // Some outstations never say that an interrogation has ended.
    interrogated |= sinceStart.hasPassed(link.freshness().maxDelay());
    if (interrogated && heardMs > publishedMs) {
      publishedMs = heardMs;
      points.publish(heardMs);
    }
  }

  private void frame(Apdu apdu) {
    if (apdu instanceof Apdu.Information information) {
      information(information);
    } else if (apdu instanceof Apdu.Supervisory supervisory) {
      acknowledged(supervisory.acknowledged());
    } else if (apdu == Control.TESTFR_ACT) {
      write(Control.TESTFR_CON.bytes());
    } else if (probe.isRunning()
        && apdu == (proof.isRunning() ? Control.TESTFR_CON : Control.STARTDT_CON)) {
      proof.startWith(probe);
      probe.stop();
      if (apdu == Control.STARTDT_CON) {
        sinceStart.start();
        interrogate();
      }
    }
    boolean prompt =
        proof.isRunning() && !proof.hasPassed(link.t3().plus(link.freshness().maxDelay()));
    if (!prompt && proof.isRunning() && !stalled) {
      feed.unreadable(
          Discard.LATE, "the link has stalled, so what arrives is not taken as present");
    }
    stalled = !prompt && proof.isRunning();
    // Values that came late must not go out under the time of an earlier frame, either.
    heardMs = prompt ? System.currentTimeMillis() : 0;
  }

  private void information(Apdu.Information frame) {
    if (frame.sequence() != receiveSequence) {
      throw new InputException(
          "message %d came when %d was due".formatted(frame.sequence(), receiveSequence));
    }
    receiveSequence = (receiveSequence + 1) & Apdu.SEQUENCE_MASK;
    acknowledged(frame.acknowledged());
    message(Asdu.parse(frame.asdu()));
    if (++owed >= WINDOW) {
      acknowledge();
    } else if (!owingAcknowledgement.isRunning()) {
      owingAcknowledgement.start();
    }
  }

  private void message(Asdu asdu) {
    answered |= asdu.type() == Asdu.INTERROGATION;
    if (asdu.type() == Asdu.END_OF_INITIALISATION) {
      points.invalidate();
      interrogationWanted = true;
    } else if (asdu.type() != Asdu.INTERROGATION) {
      interrogationWanted |= !points.update(asdu, System.currentTimeMillis());
    } else if (asdu.negative() || asdu.cause() == Asdu.UNKNOWN_COMMON_ADDRESS) {
      feed.discarded(
          Discard.UNCONFIGURED,
          "the outstation refused the interrogation; is commonAddress %d right?"
              .formatted(link.commonAddress()));
    } else {
      interrogated |= asdu.cause() == Asdu.TERMINATION;
    }
  }

  /** At most one message is ever on its way, so the number is this one or the one before. */
  private void acknowledged(int number) {
    if (number == sendSequence) {
      awaitingAcknowledgement.stop();
    } else if (!awaitingAcknowledgement.isRunning()
        || ((number + 1) & Apdu.SEQUENCE_MASK) != sendSequence) {
      throw new InputException("the outstation acknowledged " + number + ", which was not sent");
    }
  }

  private void interrogate() {
    if (!awaitingAcknowledgement.isRunning()) {
      write(Apdu.interrogation(sendSequence, receiveSequence, link.commonAddress()));
      sendSequence = (sendSequence + 1) & Apdu.SEQUENCE_MASK;
      awaitingAcknowledgement.start();
      interrogation.start();
      interrogationWanted = false;
      answered = false;
      settled();
    }
  }

  private void acknowledge() {
    write(new Apdu.Supervisory(receiveSequence).bytes());
    settled();
  }

  private void settled() {
    owed = 0;
    owingAcknowledgement.stop();
  }

  private void write(byte[] frame) {
    send(Unpooled.wrappedBuffer(frame));
  }
}
