package io.gridcert.messaging.certificates;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.testing.Samples;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BundleAssemblerTest {
  private static final Certificate MACHINE = Samples.certify(Samples.machine("north/SG 1"));
  private static final Certificate LARGE =
      Certificate.of(
          Samples.load("large").device(),
          "large",
          Samples.load("large").proof(),
          List.of("é".repeat(600_000)));
  private static final Bundle OLD = Samples.bundle(MACHINE, Samples.load("L1"));
  private static final Bundle NEW = Samples.bundle(MACHINE, LARGE, Samples.load("L2"));

  private final BundleAssembler assembler = new BundleAssembler(id -> true);

  @Test
  void noRecordPassesKafkasLimit() {
    assertThat(records(NEW).keySet()).filteredOn(key -> key.contains("large")).hasSize(3);
    assertThat(records(NEW).values()).allMatch(value -> value.length < 700_000);
  }

  @Test
  void yieldsOnceAndOnlyWhenWholeInAnyOrder() {
    var random = new Random(1);
    var records = new ArrayList<>(records(NEW).entrySet());
    for (int trial = 0; trial < 10; trial++) {
      Collections.shuffle(records, random);
      var fresh = new BundleAssembler(id -> true);
      for (var record : records) {
        assertThat(fresh.next()).isEmpty();
        fresh.accept(record.getKey(), record.getValue());
      }
      Bundle read = fresh.next().orElseThrow().bundle();
      assertThat(Bundle.of(read.grid(), read.certificates()).hash()).isEqualTo(NEW.hash());
      records.forEach(record -> fresh.accept(record.getKey(), record.getValue()));
      assertThat(fresh.next()).isEmpty();
    }
  }

  @Test
  void aCrashAtAnyRecordLeavesAWholeBundleAfterCompaction() {
    Map<String, byte[]> compacted = records(OLD);
    Map<String, byte[]> next = records(NEW);
    for (var record : next.entrySet()) {
      assertThat(currentIn(compacted)).isEqualTo(OLD.hash());
      compacted.put(record.getKey(), record.getValue());
    }
    for (String key : records(OLD).keySet()) {
      if (!next.containsKey(key)) {
        compacted.remove(key);
      }
      assertThat(currentIn(compacted)).isEqualTo(NEW.hash());
    }
  }

  @Test
  void keepsOnlyItsShareAndReusesWhatDidNotChange() {
    var share = new BundleAssembler(MACHINE.device().id()::equals);
    records(OLD).forEach(share::accept);
    Certificate before = share.next().orElseThrow().certificates().get(0);
    records(NEW)
        .forEach((key, value) -> share.accept(key, key.contains("L2") ? new byte[1] : value));

    BundleShare after = share.next().orElseThrow();

    assertThat(after.deviceIds()).containsExactly("north/SG 1", "large", "L2");
    assertThat(after.certificates()).singleElement().isSameAs(before);
  }

  @ParameterizedTest
  @CsvSource({
    "device, -8.5098, -8.4, altered",
    "manifest, HOLDS, FAILS, altered",
    "manifest, '\"L1\"', '\"L9\"', missing",
    "current, '\"formatVersion\":1', '\"formatVersion\":3', upgrade gridcert",
    "device, '\"pieces\":1', '\"pieces\":2000000000', missing",
    "current, content, other, not a part",
    "manifest, '{', '[', not a part"
  })
  void refusesAnAlteredRecordAndSaysWhy(String part, String from, String to, String cause) {
    records(OLD)
        .forEach(
            (key, value) -> {
              String text = new String(value, UTF_8);
              assembler.accept(
                  key, key.startsWith(part) ? text.replace(from, to).getBytes(UTF_8) : value);
            });

    assertThat(assembler.next()).isEmpty();
    assertThat(assembler.problem()).get().asString().contains(cause);
  }

  private static String currentIn(Map<String, byte[]> topic) {
    var reader = new BundleAssembler(id -> true);
    topic.forEach(reader::accept);
    return reader.next().orElseThrow().hash();
  }

  private static Map<String, byte[]> records(Bundle bundle) {
    Map<String, byte[]> records = new LinkedHashMap<>();
    BundleRecords.forEach(bundle, records::put);
    return records;
  }
}
