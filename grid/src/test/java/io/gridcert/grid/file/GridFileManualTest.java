package io.gridcert.grid.file;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.catalog.Catalog;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.core.text.TextFile;
import java.util.List;
import org.junit.jupiter.api.Test;

class GridFileManualTest {
  private static final List<String> SECTIONS =
      List.of(TextFile.read(TestFiles.project("docs/grid-file.md")).split("\n### ", -1));

  @Test
  void theManualListsEveryParameterWithItsUnit() {
    Catalog.MODELS.forEach(type -> assertListed(type.name(), type.parameters()));
    Catalog.EXCITERS.forEach(type -> assertListed(type.name(), type.parameters()));
    Catalog.GOVERNORS.forEach(type -> assertListed(type.name(), type.parameters()));
  }

  private static void assertListed(String name, List<Parameter> parameters) {
    String[] rows =
        parameters.stream()
            .map(p -> "| `%s` | %s | %s |".formatted(p.name(), p.meaning(), p.unit()))
            .toArray(String[]::new);
    assertThat(SECTIONS)
        .filteredOn(section -> section.lines().findFirst().orElseThrow().contains("`" + name + "`"))
        .singleElement()
        .asString()
        .contains(rows);
  }
}
