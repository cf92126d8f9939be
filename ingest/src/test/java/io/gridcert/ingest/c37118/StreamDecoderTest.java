package io.gridcert.ingest.c37118;

import static io.gridcert.ingest.testing.Streams.FLOATS;
import static io.gridcert.ingest.testing.Streams.VOLTS;
import static io.gridcert.ingest.testing.Streams.amperes;
import static io.gridcert.ingest.testing.Streams.cfg2;
import static io.gridcert.ingest.testing.Streams.configuration;
import static io.gridcert.ingest.testing.Streams.frame;
import static io.gridcert.ingest.testing.Streams.frames;
import static io.gridcert.ingest.testing.Streams.join;
import static io.gridcert.ingest.testing.Streams.micros;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.ingest.signal.Discard;
import io.gridcert.ingest.signal.Phasor;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamDecoderTest {
  @Test
  void theCrcHasThePublishedCheckValue() {
    assertThat(CrcCcitt.of("123456789".getBytes(StandardCharsets.US_ASCII), 0, 9))
        .isEqualTo(0x29B1);
  }

  @ParameterizedTest
  @ValueSource(ints = {Frame.CFG1, Frame.CFG2, Frame.CFG3})
  void everyNumberFormatComesBack(int type) {
    for (int format = 0; format < 16; format++) {
      Configuration layout = configuration(format, "V", "I");
      byte[] data = frame(layout, micros(0), 0, 0b101, VOLTS, amperes(0)).bytes();

      DataFrame frame =
          Decoded.of(join(ConfigurationWriter.encode(layout, type, 0), data), 7).frames.get(0);

      assertThat(frame.timeMicros()).as("a fraction of zero is a time").isEqualTo(micros(0));
      assertThat(frame.phasor(0).re()).isCloseTo(VOLTS.re(), within(6.0));
      assertThat(frame.phasor(1).im()).isCloseTo(amperes(0).im(), within(0.1));
      assertThat(frame.values(0).frequencyHz()).isCloseTo(59.9, within(1e-5));
      assertThat(new double[] {frame.value(2), frame.value(3), frame.value(4), frame.value(6)})
          .containsExactly(-21, 1, 0, Double.NaN);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void anAbsentPhasorIsNoNumber(int format) {
    Configuration layout = configuration(format, "V", "I");
    byte[] data = frame(layout, micros(0), 0, 0, Phasor.MISSING, amperes(0)).bytes();
    assertThat(Decoded.of(join(cfg2(layout), data), 99).frames.get(0).phasor(0).magnitude())
        .isNaN();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 10_000})
  void garbageThatPromisesALongFrameHoldsNothingBack(int longest) {
    byte[] garbage = HexFormat.of().parseHex("aa01ffff00aa31f000aaaa");
    byte[] torn = Arrays.copyOf(frame(1, 0).bytes(), 20);
    byte[] stream =
        join(garbage, cfg2(FLOATS), frame(0, 0).bytes(), torn, garbage, frame(2, 0).bytes());

    Decoded decoded = Decoded.of(stream, longest);

    assertThat(decoded.frames)
        .extracting(DataFrame::timeMicros)
        .containsExactly(micros(0), micros(2));
    assertThat(decoded.discards).containsExactly(Discard.DAMAGED, Discard.DAMAGED);
  }

  @Test
  void headerFramesAndCapabilitiesDoNotDisturbTheConfiguration() {
    byte[] header = new Frame(Frame.HEADER, 1, 7, 0, 0, ByteBuffer.allocate(9)).bytes();
    byte[] capabilities = ConfigurationWriter.encode(configuration(0, "X", "Y"), Frame.CFG1, 0);
    Decoded decoded =
        Decoded.of(join(cfg2(FLOATS), header, capabilities, frames(0, 3, i -> frame(i, 0))), 64);
    assertThat(decoded.frames).hasSize(3);
  }

  @Test
  void dataThatItsConfigurationDoesNotDescribeIsDiscarded() {
    byte[] data = frame(0, 0).bytes();
    Decoded decoded = Decoded.of(join(data, cfg2(configuration(0, "V", "I")), data), 64);
    assertThat(decoded.frames).isEmpty();
    assertThat(decoded.discards).containsExactly(Discard.UNCONFIGURED, Discard.UNCONFIGURED);
  }
}
