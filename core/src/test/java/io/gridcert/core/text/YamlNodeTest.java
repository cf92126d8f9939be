package io.gridcert.core.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.gridcert.core.failure.InputException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class YamlNodeTest {
  @Test
  void scalarsKeepTheirText() {
    assertThat(yaml("ids: [007, NO, 1e3, null, 1.10, '', 😀]").list("ids"))
        .extracting(YamlNode::asText)
        .containsExactly("007", "NO", "1e3", "null", "1.10", "", "😀");
  }

  @Test
  void gettersGiveValuesOrDefaults() {
    YamlNode node = yaml("---\nn: '1e3'\ni: 032\nf: Yes\nd: 2m\nc: MDY\nnone: ~\nempty:\n---\n");
    assertThat(node.number("n")).isEqualTo(1000);
    assertThat(node.integer("i")).isEqualTo(32);
    assertThat(node.flag("f", false)).isTrue();
    assertThat(node.duration("d", Duration.ZERO)).hasMinutes(2);
    assertThat(node.choice("c", Timestamps.DateOrder.DMY)).isEqualTo(Timestamps.DateOrder.MDY);
    assertThat(node.number("none", 5)).isEqualTo(5);
    assertThat(node.text("absent", "x")).isEqualTo("x");
    assertThat(node.list("empty")).isEmpty();
  }

  @Test
  void ownKeysComeBeforeMergedOnesAndEarlierMergesBeforeLater() {
    YamlNode node = yaml("a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {<<: [*a, *b], x: 3}");
    assertThat(numbers(node.get("c")))
        .containsOnly(entry("x", 3.0), entry("y", 1.0), entry("z", 2.0));
  }

  @Test
  void spacesPastedFromAPageAreSpaces() {
    assertThat(yaml("a:\n\u00a0\u00a0b:\u00a01\n\t\n").get("a").number("b")).isEqualTo(1);
  }

  @Test
  void everyFaultHasItsLine() {
    refused(
        "a: 1\nbuss: 2",
        n -> n.allowOnly("a", "bus"),
        "f:2: unknown key 'buss'; did you mean 'bus'?");
    refused("a: 1\nb: 2\na: 3", n -> {}, "f:3: duplicate key 'a', first given on line 1");
    refused("a: 1\nb:\n  c: 1", n -> n.get("b").get("d"), "f:2: b has no 'd'");
    refused("a: 1\nb: 5 MW", n -> n.number("b"), "f:2: b is '5 MW'; give a number");
    refused("a: .nan", n -> n.number("a"), "f:1: a is '.nan'; give a finite number");
    refused("a: 1.5", n -> n.integer("a"), "f:1: a is 1.5; give a whole number");
    refused("a:", n -> n.number("a", 1), "f:1: a has no value");
    refused("a: 10", n -> n.get("a").asDuration(), "f:1: a: '10' is not a duration");
    refused("M: 1\np: {M: 0,19}", n -> numbers(n.get("p")), "f:2: 19 stands alone");
    refused("a: {b: 1}", n -> n.list("a"), "f:1: a must be a list");
    refused("a:\n\tb: 1", n -> {}, "f:2: YAML does not allow a tab");
    refused("a: 1\n b: 2", n -> {}, "f:2: not valid YAML");
    refused("a: 1\n---\na: 2", n -> {}, "f:3: a second document");
    refused("a: &a [*a]", n -> {}, "f:1: no anchor '&a'");
    refused("# nothing\n", n -> {}, "f: the file is empty");
  }

  @Test
  void aliasAndMergeBombsAreRefusedUnexpanded() {
    var lists = new StringBuilder("a0: &a0 [x]\n");
    var merges = new StringBuilder("a0: &a0 {x: 1}\n");
    var chain = new StringBuilder("a0: &a0 {x: 1}\n");
    for (int i = 1; i < 100; i++) {
      String aliases = ("*a" + (i - 1) + " ,").repeat(9);
      lists.append("a%d: &a%d [%s]\n".formatted(i, i, aliases));
      merges.append("a%d: &a%d {<<: [%s]}\n".formatted(i, i, aliases));
      chain.append("a%d: &a%d {<<: *a%d }\n".formatted(i, i, i - 1));
    }
    refused(lists.toString(), n -> {}, "counting each alias in full");
    refused(merges.toString(), n -> {}, "counting each alias in full");
    refused(chain.toString(), n -> {}, "levels of nesting");
  }

  @Test
  void depthAndLengthHaveLimits() {
    refused("[".repeat(100_000), n -> {}, "limit of 32 levels of nesting");
    refused("a: '" + "long text\n".repeat(120_000), n -> {}, "longer than the limit of 1 MB");
  }

  @Test
  void aLargeGridIsWithinTheLimits() {
    String devices = "- *d\n".repeat(100_000);
    String text = "d: &d {id: x, p: [" + "1,".repeat(100) + "]}\ndevices:\n" + devices;
    assertThat(yaml(text).list("devices")).hasSize(100_000);
  }

  private static void refused(String text, Consumer<YamlNode> use, String message) {
    assertThatThrownBy(() -> use.accept(yaml(text)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static YamlNode yaml(String text) {
    return YamlNode.read(TextFile.of("f", text));
  }

  private static Map<String, Double> numbers(YamlNode map) {
    var numbers = new HashMap<String, Double>();
    map.asMap().forEach((key, node) -> numbers.put(key, node.asNumber()));
    return numbers;
  }
}
