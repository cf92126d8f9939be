package io.gridcert.verification.fuzz;

/** What Jazzer calls, in the JVM that {@link FuzzCommand} starts. */
public final class FuzzEntry {
  static final String TARGET_PROPERTY = "gridcert.fuzz.target";
  private static final Target TARGET = Target.valueOf(System.getProperty(TARGET_PROPERTY));

  private FuzzEntry() {}

  public static void fuzzerTestOneInput(byte[] input) {
    TextParsers.refusable(() -> TARGET.parse(input));
  }
}
