package io.gridcert.grid.psse;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One record of a DYR file.
 *
 * @param bus as written: some records name a line, a zone or an area instead
 * @param model in capitals
 * @param values by name, as written; empty for a model that gridcert does not read
 * @param fault why its values cannot be used; null if they can
 */
public record DyrRecord(
    String bus,
    String model,
    String id,
    Map<String, Double> values,
    long line,
    @Nullable String fault) {
  private static final Pattern LOAD_MODEL =
      Pattern.compile(
          "USRLOD|(CLOD|IEEL|LDFR|CIM[56W]|CMLD|ACMT|EXTL|L[DV]S[H3T]|DLSH)(BL|OW|ZN|AR|AL).*");

  public DyrRecord {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  public DyrRecord(String bus, String model, String id, Map<String, Double> values, long line) {
    this(bus, model, id, values, line, null);
  }

  /** Whether it is the dynamic model, or the relay, of one load or of several. */
  public boolean isOfLoads() {
    return LOAD_MODEL.matcher(model).matches();
  }
}
