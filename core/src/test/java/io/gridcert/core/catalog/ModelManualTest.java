package io.gridcert.core.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.control.Control;
import io.gridcert.core.control.PartRole;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.testing.CatalogExamples;
import io.gridcert.core.testing.TestFiles;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The manual's page of models is written from the catalogue, below its introduction. */
class ModelManualTest {
  private static final String MARK = "<!-- The rest is written from the catalogue. -->\n";

  private final StringBuilder page = new StringBuilder();

  @Test
  void theManualIsWhatTheCatalogueDeclares() throws IOException {
    Path file = TestFiles.project("docs/models.md");
    String stored = Files.readString(file);
    page.append(stored, 0, stored.indexOf(MARK)).append(MARK).append("\n## Models\n");
    Catalog.MODELS.forEach(
        type -> entry(type.name(), type.summary(), type.parameters(), type.dyr()));
    for (PartRole role : PartRole.values()) {
      if (!Catalog.controls(role).isEmpty()) {
        page.append("\n## `").append(role.key()).append("`\n");
      }
      for (Control type : Catalog.controls(role)) {
        entry(type.name(), type.summary(), type.parameters(), List.of(type.dyr()));
      }
    }
    if (Boolean.getBoolean("gridcert.writeManual")) {
      Files.writeString(file, page);
    }

    assertThat(Files.readString(file))
        .as("run this test with -Dgridcert.writeManual=true")
        .isEqualTo(page.toString());
  }

  private void entry(
      String name, String summary, List<Parameter> parameters, List<DyrLayout> records) {
    assertThat(summary).as(name + "'s summary").isNotEmpty();
    page.append("\n### `%s`\n\n%s\n".formatted(name, summary));
    if (!parameters.isEmpty()) {
      page.append("\n| Parameter | Meaning | Unit | Range | Default |\n|---|---|---|---|---|\n");
    }
    for (Parameter p : parameters) {
      page.append(
          "| `%s` | %s | %s | %s | %s |\n"
              .formatted(p.name(), p.meaning(), p.unit(), range(p), fallback(p)));
    }
    for (DyrLayout record : records) {
      page.append(
          "\nDYR record `%s`: %s. For example, `%s`.\n"
              .formatted(record.model(), String.join(", ", record.fields()), record.example()));
    }
  }

  private static String range(Parameter parameter) {
    return switch (parameter.range()) {
      case POSITIVE -> "> 0";
      case NOT_NEGATIVE -> "≥ 0";
      case ANY -> "any";
    };
  }

  private static String fallback(Parameter parameter) {
    if (parameter.fallback() == null) {
      return parameter.required() ? "required" : "none";
    }
    return BigDecimal.valueOf(parameter.fallback()).stripTrailingZeros().toPlainString();
  }

  @Test
  void theManualSaysWhatVouchesForEachEntry() throws IOException {
    String validation = Files.readString(TestFiles.project("docs/validation.md"));

    assertThat(CatalogExamples.dynamicDevices())
        .allSatisfy(entry -> assertThat(validation).contains("`" + entry.getName() + "`"));
  }

  @Test
  void theExciterThatTheManualShowsIsTheRealOne() throws IOException {
    String source =
        Files.readString(
            TestFiles.project("core/src/main/java/io/gridcert/core/control/exciter/Exac4.java"));

    assertThat(Files.readString(TestFiles.project("docs/extending.md")))
        .contains(source.substring(source.indexOf("/**")));
  }
}
