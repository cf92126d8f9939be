package io.gridcert.ingest.testing;

import io.gridcert.core.judge.Estimate;
import io.gridcert.ingest.service.Ingest;
import io.gridcert.ingest.sources.SourcesFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What a sources file of recordings gives. */
public record Run(List<Estimate> estimates, List<String> warnings) {
  public Run() {
    this(new ArrayList<>(), new ArrayList<>());
  }

  /** One source with one device, each given as the keys of a YAML flow map. */
  public static String yaml(String source, String device) {
    return "sources:\n- {name: s, " + source + ",\n   devices: [{id: G, " + device + "}]}\n";
  }

  public static Run of(Path folder, String source, String device) {
    return new Run().read(folder, source, device);
  }

  public Run read(Path folder, String source, String device) {
    var sources = SourcesFile.parse(yaml(source, device), folder.resolve("sources.yaml"));
    Ingest.convert(sources, estimates::add, warnings::add);
    return this;
  }

  public Estimate last() {
    return estimates.get(estimates.size() - 1);
  }
}
