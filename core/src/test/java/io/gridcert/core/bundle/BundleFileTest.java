package io.gridcert.core.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.file.AtomicFile;
import io.gridcert.core.testing.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BundleFileTest {
  private final Bundle bundle =
      Samples.bundle(
          Samples.certify(Samples.machine("Süd \"1\"")),
          Samples.load("L"),
          Certificate.of(
              Samples.machine("R").build(),
              "none",
              new Proof.Refused("no damping"),
              List.of("a warning")));
  @TempDir Path folder;
  private Path file;
  private String text;

  @BeforeEach
  void write() throws IOException {
    file = folder.resolve("bundle.json");
    BundleFile.write(bundle, file);
    text = Files.readString(file);
  }

  @Test
  void readingAndWritingAgainGivesTheSameBytes() {
    Bundle read = BundleFile.read(file);
    BundleFile.write(read, file);
    assertThat(file).usingCharset("UTF-8").hasContent(text);
    assertThat(read.certificates().get(0).newRegion().orElseThrow().contains(Samples.INSIDE))
        .isTrue();
  }

  @Test
  void layoutAndKeyOrderDoNotCount() throws IOException {
    var mapper =
        new ObjectMapper()
            .enable(
                SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS, SerializationFeature.INDENT_OUTPUT);
    Files.writeString(
        file,
        "\uFEFF"
            + mapper
                .writeValueAsString(mapper.readValue(text, Object.class))
                .replace("\n", "\r\n"));
    assertThat(BundleFile.read(file).hash()).isEqualTo(bundle.hash());
  }

  @Test
  void anyChangeIsRefused() throws IOException {
    assertRefused(text.replace("-8.5098", "-9.5098"), "altered");
    assertRefused(text.replace("HOLDS", "FAILS"), "altered");
    assertRefused(text.replaceAll("\n,\\{[^\n]*no damping[^\n]*\\}\\]\\}", "]}"), "altered");
    assertRefused(text + "{}", "altered");
    assertRefused("{\"device\":\"SG2\"}", "not a bundle");
    assertRefused("name: west\ndevices: []", "not a bundle");
    assertRefused(
        text.replace("\"formatVersion\":1", "\"more\":[],\"formatVersion\":3"), "upgrade gridcert");
  }

  @Test
  void everyTruncationIsRefused() throws IOException {
    for (int length = 0; length < text.length() - 1; length += 13) {
      assertRefused(text.substring(0, length), "gridcert certify");
    }
  }

  @Test
  void aChangedCharacterIsRefusedOrChangesNothing() throws IOException {
    Random random = new Random(8);
    String alphabet = "0123456789-e\"{}[],:nx";
    for (int trial = 0; trial < 400; trial++) {
      char[] changed = text.toCharArray();
      changed[random.nextInt(changed.length)] = alphabet.charAt(random.nextInt(alphabet.length()));
      Files.writeString(file, new String(changed));
      try {
        BundleFile.write(BundleFile.read(file), file);
        assertThat(Files.readString(file).replace("-0.0,", "0.0,")).isEqualTo(text);
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("bundle.json");
      }
    }
  }

  @Test
  void anIndefiniteMatrixIsRefusedBeforeAnyHashIsCompared() throws IOException {
    String stored =
        Pattern.compile("\"matrices\":\"([^\"]*)")
            .matcher(text)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    byte[] matrices = ByteBuffer.wrap(Base64.getDecoder().decode(stored)).putDouble(0, -1).array();
    assertRefused(
        text.replace(stored, Base64.getEncoder().encodeToString(matrices)),
        "not positive definite");
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() {
    AtomicFile.Content failing =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> AtomicFile.write(file, failing)).hasMessageContaining("No space");
    assertThat(BundleFile.read(file).hash()).isEqualTo(bundle.hash());
    assertThat(folder.toFile().list()).containsExactly("bundle.json");
  }

  private void assertRefused(String content, String words) throws IOException {
    Files.writeString(file, content);
    assertThatThrownBy(() -> BundleFile.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("bundle.json", words);
  }
}
