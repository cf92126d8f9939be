package io.gridcert.grid.psse;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.TextFile;
import io.gridcert.grid.network.Network;
import io.gridcert.grid.network.NetworkBuilder;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads a PSS/E RAW file of revision 30 to 35. */
public final class RawCase {
  private final TextFile file;
  private final RawSections sections;
  private final RawHeader header;
  private final NetworkBuilder network;
  private final RawEquipmentReader equipment;
  private final ImpedanceCorrections corrections = new ImpedanceCorrections();

  /** By line. They wait for their correction tables, which come later in the file. */
  private final Map<Long, RawTransformer> transformers = new LinkedHashMap<>();

  private RawCase(TextFile file) {
    this.file = file;
    sections = new RawSections(file);
    header = sections.placed("case identification", () -> RawHeader.read(file, sections));
    network = new NetworkBuilder(header.baseMva());
    equipment = new RawEquipmentReader(header.revision(), network);
  }

  public static Network read(TextFile file) {
    var raw = new RawCase(file);
    raw.readAlternatingCurrent();
    raw.readTheRest();
    raw.transformers.forEach(raw::add);
    return raw.network.build(raw.header.frequencyHz());
  }

  private void readAlternatingCurrent() {
    sections.read("bus", equipment::bus);
    sections.read("load", equipment::load);
    if (header.revision() >= 31) {
      sections.read("fixed shunt", equipment::fixedShunt);
    }
    sections.read("generator", equipment::generator);
    sections.read("branch", equipment::branch);
    if (header.revision() >= 34) {
      sections.read("system switching device", equipment::switchingDevice);
    }
    sections.read(
        "transformer",
        first ->
            transformers.put(file.line(), RawTransformer.read(first, sections, header, network)));
  }

  private void readTheRest() {
    var unmodelled = new UnmodelledRecords(sections, network);
    passOver("area");
    sections.read("two-terminal DC line", unmodelled::twoTerminalLine);
    sections.read("VSC DC line", unmodelled::converterLine);
    if (header.revision() == 30) {
      sections.read("switched shunt", equipment::switchedShunt);
    }
    sections.read(
        "impedance correction", first -> corrections.read(first, sections, header.revision()));
    sections.read("multi-terminal DC line", unmodelled::multiTerminalLine);
    passOver("multi-section line");
    passOver("zone");
    passOver("inter-area transfer");
    passOver("owner");
    sections.read("FACTS device", unmodelled::facts);
    if (header.revision() >= 31) {
      sections.read("switched shunt", equipment::switchedShunt);
      sections.readIfPresent("GNE device", unmodelled::userDevice);
      sections.readIfPresent("induction machine", unmodelled::inductionMachine);
    }
  }

  /** These records group or label equipment, and change nothing electrical. */
  private void passOver(String section) {
    sections.read(section, line -> line.whole(0, "the number"));
  }

  private void add(long line, RawTransformer transformer) {
    try {
      transformer.addTo(network, corrections);
    } catch (InputException e) {
      throw file.error(line, "in the transformer data: " + e.getMessage());
    }
  }
}
