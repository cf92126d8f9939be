package io.gridcert.verification.fuzz;

/** What Jazzer calls, in the JVM that {@link FuzzCommand} starts. */
public final class JazzerEntryPoint {
  static final String TARGET_PROPERTY = "gridcert.fuzz.target";
  private static final FuzzTarget TARGET = FuzzTarget.valueOf(System.getProperty(TARGET_PROPERTY));

  private JazzerEntryPoint() {}

  public static void fuzzerTestOneInput(byte[] input) {
    TextParserDrivers.refusable(() -> TARGET.parse(input));
  }
}
