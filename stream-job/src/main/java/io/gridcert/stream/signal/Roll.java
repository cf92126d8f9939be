package io.gridcert.stream.signal;

import java.util.List;
import java.util.stream.Stream;

/** A count of devices, with the first few named. */
public record Roll(int count, List<String> named) {
  private static final int MOST_NAMED = 5;
  private static final int LONGEST_NAME = 120;

  public static Roll of(List<String> devices) {
    return new Roll(devices.size(), devices.stream().limit(MOST_NAMED).map(Roll::clip).toList());
  }

  public Roll plus(Roll other) {
    return new Roll(
        count + other.count,
        Stream.concat(named.stream(), other.named.stream()).sorted().limit(MOST_NAMED).toList());
  }

  /** Such as {@code G1, G2 and 7 more}. */
  public String inWords() {
    String names = String.join(", ", named);
    return count > named.size() ? names + " and " + (count - named.size()) + " more" : names;
  }

  private static String clip(String name) {
    return name.length() <= LONGEST_NAME ? name : name.substring(0, LONGEST_NAME) + "…";
  }
}
