package io.gridcert.core.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridcert.core.failure.InputException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFileTest {
  private static final String MARK = "\uFEFF";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16LE,false",
    "UTF-16BE,true",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void everyEncodingAndLineEndGivesTheSameText(String charset, boolean marked) throws IOException {
    // The first letter beyond ASCII comes after many buffers.
    String text = "plain\n\n".repeat(30_000) + "Süd – €\n";
    for (String end : List.of("\n", "\r\n", "\r")) {
      byte[] saved =
          ((marked ? MARK : "") + text.replace("\n", end)).getBytes(Charset.forName(charset));
      assertThat(TextFile.read(Files.write(folder.resolve("f"), saved))).isEqualTo(text);
    }
  }

  @Test
  void lettersBeyondSixteenBitsSurviveEveryBufferBoundary() throws IOException {
    String text = "a😀".repeat(20_000) + "\n";
    Path path = Files.writeString(folder.resolve("f"), text, Charset.forName("UTF-16"));
    assertThat(TextFile.read(path)).isEqualTo(text);
  }

  @Test
  void theLastLineNeedsNoEndAndJoinedFilesLoseTheirMarks() {
    assertThat(lines(TextFile.of("f", "a\r\n" + MARK + "b"))).containsExactly("a", "b");
    assertThat(lines(TextFile.of("f", "a\r\n\032"))).containsExactly("a");
    assertThat(lines(TextFile.of("f", ""))).isEmpty();
  }

  @Test
  void aStrayByteOrAChanceSequenceDoesNotSpoilItsLine() {
    Charset windows = Charset.forName("windows-1252");
    assertThat(lines(TextFile.of("f", "ë VÃ©gÃ¢\n«CAFÉ» Süd".getBytes(windows))))
        .containsExactly("ë Végâ", "«CAFÉ» Süd");
  }

  @Test
  void aMarkHoldsAcrossBuffers() {
    TextFile file = TextFile.of("f", "first\r\nsecond\r\n" + "more\r\n".repeat(40_000));
    file.advance();
    file.mark();
    assertThat(lines(file)).hasSize(40_001);
    file.rewind();
    assertThat(file.nextLine()).isEqualTo("second");
    assertThat(file.line()).isEqualTo(2);
  }

  @Test
  void whatIsNotTextIsNamed() {
    assertThatThrownBy(() -> lines(TextFile.of("book.xlsx", "PK\3\4rest")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("save the sheet as CSV");
    assertThatThrownBy(() -> lines(TextFile.of("f", "a line\nand\0more")))
        .hasMessageStartingWith("f:2: this is not text");
    assertThatThrownBy(() -> TextFile.read(folder)).hasMessageContaining("it is a folder");
    assertThatThrownBy(() -> TextFile.read(folder.resolve("x")))
        .hasMessageContaining("no such file");
  }

  @Test
  void aFileThatCannotFitInTheHeapIsRefusedUnread() throws IOException {
    Path path = folder.resolve("sparse");
    try (var file = new RandomAccessFile(path.toFile(), "rw")) {
      file.setLength(Runtime.getRuntime().maxMemory() / 4);
    }
    assertThatThrownBy(() -> TextFile.read(path, Long.MAX_VALUE))
        .hasMessageContaining("too large for a heap");
  }

  @Test
  void limitsAreStated() throws IOException {
    Path path = Files.writeString(folder.resolve("f"), "x".repeat(TextFile.LONGEST_LINE_BYTES + 1));
    assertThatThrownBy(() -> TextFile.read(path)).hasMessageContaining(":1: the line is longer");
    assertThatThrownBy(() -> TextFile.read(path, 1 << 20)).hasMessageContaining("limit of 1 MB");
  }

  private static List<String> lines(TextFile file) {
    var lines = new ArrayList<String>();
    while (file.advance()) {
      lines.add(file.text());
    }
    return lines;
  }
}
