package io.gridcert.grid.psse;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One record of a DYR file.
 *
 * @param bus as written: some records name a line, a zone or an area instead
 * @param model in capitals
 * @param values by name, as written; empty for a model that gridcert does not read
 */
public record DyrRecord(
    String bus, String model, String id, Map<String, Double> values, long line) {
  public DyrRecord {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }
}
