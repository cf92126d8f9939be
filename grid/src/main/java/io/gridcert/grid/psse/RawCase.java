package io.gridcert.grid.psse;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.TextFile;
import io.gridcert.grid.network.Network;
import io.gridcert.grid.network.NetworkBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads a PSS/E RAW file of revision 30 to 36, or a RAWX file. */
public final class RawCase {
  private final RawRecords sections;
  private final NetworkBuilder network;
  private final RecordChecks checks;
  private final ImpedanceCorrections corrections = new ImpedanceCorrections();

  /** With their lines. They wait for their correction tables, which come later in the file. */
  private final List<Map.Entry<Long, RawTransformer>> transformers = new ArrayList<>();

  /** Its revision is that of the records' layout. */
  private RawHeader header;

  private RawCase(RawRecords sections, RawHeader header) {
    this.sections = sections;
    this.header = header;
    network = new NetworkBuilder(header.baseMva());
    checks = new RecordChecks(sections, network);
  }

  public static Network read(TextFile file) {
    var sections = new RawSections(file);
    return new RawCase(
            sections, sections.placed("case identification", () -> RawHeader.read(file, sections)))
        .readAll();
  }

  /** Reads the JSON form of a case. */
  @Internal
  public static Network readRawx(TextFile file) {
    var records = new RawxRecords(file);
    var raw = new RawCase(records, records.header());
    records
        .unknownTables()
        .forEach(
            name ->
                raw.network.assume(
                    "These RAWX tables are not read, and so hold no equipment", name));
    return raw.readAll();
  }

  private Network readAll() {
    readAlternatingCurrent();
    readTheRest();
    transformers.forEach(entry -> add(entry.getKey(), entry.getValue()));
    return network.build(header.frequencyHz());
  }

  private RawEquipmentReader equipment() {
    return new RawEquipmentReader(header.revision(), network, checks);
  }

  private void readAlternatingCurrent() {
    sections.read("bus", equipment()::bus);
    sections.read("load", equipment()::load);
    if (header.revision() >= 31) {
      sections.read("fixed shunt", equipment()::fixedShunt);
    }
    if (header.revision() >= 36 && !sections.skipNamedSection()) {
      header = header.asRevision(RawGeneratorReader.olderRevisionOf(sections.upcoming()));
      network.note(
          "The header says revision 36, but there is no droop control section, so the records are read in an older layout",
          "revision " + header.revision());
    }
    sections.read("generator", new RawGeneratorReader(header.revision(), network, checks)::read);
    if (header.revision() >= 36) {
      sections.skipNamedSection();
    }
    sections.read("branch", equipment()::branch);
    if (header.revision() >= 34) {
      sections.read("system switching device", equipment()::switchingDevice);
    }
    sections.read("transformer", this::transformer);
  }

  private void transformer(RecordFields first) {
    int[] buses = RawTransformer.buses(first);
    if (checks.admits("transformer", first.text(3, "1"), first.whole(11, "STAT", 1) != 0, buses)) {
      transformers.add(
          Map.entry(sections.line(), RawTransformer.read(first, sections, header, network)));
    } else {
      sections.skip(1L + buses.length);
    }
  }

  private void readTheRest() {
    var unmodelled = new UnmodelledRecords(sections, network);
    passOver("area");
    sections.read("two-terminal DC line", unmodelled::twoTerminalLine);
    sections.read("VSC DC line", unmodelled::converterLine);
    if (header.revision() == 30) {
      sections.read("switched shunt", equipment()::switchedShunt);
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
      sections.read("switched shunt", equipment()::switchedShunt);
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
      throw sections.error(line, "in the transformer data: " + e.getMessage());
    }
  }
}
