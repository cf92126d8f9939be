package io.gridcert.app.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The promised types, by binary name. As text, a type takes a line, and each of its members an
 * indented line. A line is a signature and then its traits, with {@code " | "} between them.
 */
record ApiSignatures(SortedMap<String, TypeSignature> types) {
  static final String FILE_NAME = "api.txt";

  /**
   * Marks a member that a library's class supplies. It is the library's promise, so not written.
   */
  static final String FROM_LIBRARY = "from a library";

  private static final String SEPARATOR = " | ";
  private static final String INDENT = "  ";

  /** Each member's signature maps to its traits. */
  record TypeSignature(List<String> traits, SortedMap<String, List<String>> members) {}

  static ApiSignatures read(Path file) throws IOException {
    return parse(Files.readAllLines(file));
  }

  static ApiSignatures parse(List<String> lines) {
    SortedMap<String, TypeSignature> types = new TreeMap<>();
    Map<String, List<String>> members = Collections.emptyMap();
    for (String line : lines) {
      List<String> cells = List.of(line.strip().split(" \\| ", -1));
      List<String> traits = cells.subList(1, cells.size());
      if (line.startsWith(INDENT)) {
        members.put(cells.get(0), traits);
      } else {
        var type = new TypeSignature(traits, new TreeMap<>());
        types.put(cells.get(0), type);
        members = type.members();
      }
    }
    return new ApiSignatures(types);
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    types.forEach(
        (name, type) -> {
          lines.add(line(name, type.traits()));
          type.members().entrySet().stream()
              .filter(member -> !member.getValue().contains(FROM_LIBRARY))
              .forEach(member -> lines.add(INDENT + line(member.getKey(), member.getValue())));
        });
    return lines;
  }

  private static String line(String signature, List<String> traits) {
    return signature + SEPARATOR + String.join(SEPARATOR, traits);
  }
}
