package io.gridcert.app.testing;

import io.gridcert.app.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** The result of one command, run in this JVM. */
public record Cli(int status, String out, String err) {
  public static Cli run(Object... args) {
    var out = new StringWriter();
    var err = new StringWriter();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Cli(status, out.toString(), err.toString());
  }
}
