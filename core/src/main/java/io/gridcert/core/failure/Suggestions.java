package io.gridcert.core.failure;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Says which known name a user may have meant. */
public final class Suggestions {
  private static final int MOST_LISTED = 30;
  private static final int LONGEST_NAME = 100;

  private Suggestions() {}

  /** For example: {@code unknown key 'buss'; did you mean 'bus'? Known: bus, id}. */
  public static String unknown(String kind, String name, Collection<String> known) {
    String listed = known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
    return "unknown "
        + kind
        + " '"
        + shortened(name)
        + "'"
        + nearest(name, known).map(near -> "; did you mean '" + near + "'?").orElse(".")
        + (known.isEmpty() ? "" : " Known: " + listed)
        + (known.size() > MOST_LISTED ? ", ..." : "");
  }

  /** The known name at the least edit distance, whatever the letter case. */
  public static Optional<String> nearest(String name, Collection<String> known) {
    String wanted = shortened(name).toLowerCase(Locale.ROOT);
    return known.stream()
        .min(Comparator.comparingInt(k -> distance(wanted, shortened(k).toLowerCase(Locale.ROOT))));
  }

  private static String shortened(String name) {
    return name.length() <= LONGEST_NAME ? name : name.substring(0, LONGEST_NAME) + "...";
  }

  /** A changed letter costs more than a missing one, so that "rating" finds "ratingMva". */
  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j <= b.length(); j++) {
      row[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = 2 * i;
      for (int j = 1; j <= b.length(); j++) {
        int changed = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 2);
        diagonal = row[j];
        row[j] = Math.min(changed, Math.min(row[j] + 2, row[j - 1] + 1));
      }
    }
    return row[b.length()];
  }
}
