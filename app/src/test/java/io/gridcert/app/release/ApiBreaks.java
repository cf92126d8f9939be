package io.gridcert.app.release;

import io.gridcert.app.release.ApiSignatures.TypeSignature;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What would stop a program written against a release from compiling, linking or working. */
final class ApiBreaks {
  private static final String GONE = " is gone, changed, hidden or @Internal";

  private ApiBreaks() {}

  static List<String> between(ApiSignatures released, ApiSignatures now) {
    List<String> breaks = new ArrayList<>();
    released
        .types()
        .forEach(
            (name, then) -> {
              TypeSignature type = now.types().get(name);
              if (type == null) {
                breaks.add(name + GONE);
              } else {
                compareTraits(name, then.traits(), type.traits(), breaks);
                compareMembers(name, then, type, breaks);
              }
            });
    return breaks;
  }

  /** Public types that nobody chose to promise. A listed type brings its nested types along. */
  static List<String> unlisted(ApiSignatures now, Set<String> released, Collection<String> listed) {
    return now.types().keySet().stream()
        .filter(name -> !released.contains(name))
        .filter(name -> listed.stream().noneMatch(each -> (name + "$").startsWith(each + "$")))
        .toList();
  }

  private static void compareMembers(
      String name, TypeSignature then, TypeSignature now, List<String> breaks) {
    then.members()
        .forEach(
            (signature, had) -> {
              String member = name + "#" + signature;
              List<String> has = now.members().get(signature);
              if (has == null) {
                breaks.add(member + GONE);
                return;
              }
              compareTraits(member, had, has, breaks);
              has.stream()
                  .filter(trait -> trait.equals("static") || trait.startsWith("throws "))
                  .filter(trait -> !had.contains(trait))
                  .forEach(trait -> breaks.add(member + " gained '" + trait + "'"));
            });
    if (then.traits().contains("extensible")) {
      now.members()
          .forEach(
              (signature, has) -> {
                List<String> had = then.members().getOrDefault(signature, List.of());
                if (has.contains("abstract") && !had.contains("abstract")) {
                  breaks.add(name + "#" + signature + " is newly abstract; give it a body");
                }
              });
    }
  }

  /** Each trait is something that a user may rely on, but for a method's being abstract. */
  private static void compareTraits(
      String subject, List<String> had, List<String> has, List<String> breaks) {
    for (String trait : had) {
      boolean kept =
          trait.startsWith("order")
              ? has.stream().anyMatch(each -> keepsOrder(trait, each))
              : trait.equals("abstract") || has.contains(trait);
      if (!kept) {
        breaks.add(subject + " lost '" + trait + "'");
      }
    }
  }

  /** New record components and enum constants may stand anywhere among the old ones. */
  private static boolean keepsOrder(String then, String now) {
    List<String> old = List.of(then.split(" ", -1));
    return Stream.of(now.split(" ", -1)).filter(old::contains).toList().equals(old);
  }
}
