package io.gridcert.grid.matpower;

import io.gridcert.core.failure.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Runs the statements of a case file. One that it cannot apply is an error, and never skipped. */
final class MatlabScript {
  private static final Set<String> BLOCK_OPENERS = Set.of("if", "for", "while", "switch", "try");

  private final MatlabScanner source;
  private final Map<String, MatlabValue> variables = new HashMap<>();
  private final MatlabEvaluator expressions;

  /** What the names of the case's tables start with. The oldest format has no structure. */
  private String prefix = "mpc.";

  private String section = "";
  private int openConditions;
  private boolean returned;

  private MatlabScript(String text) {
    source = new MatlabScanner(text);
    expressions = new MatlabEvaluator(source, variables);
  }

  static MatlabScript run(String text, String fileName) {
    var script = new MatlabScript(text);
    try {
      script.statements();
    } catch (InputException e) {
      InputException placed = script.section.isEmpty() ? e : e.at("in " + script.section);
      throw placed.at(fileName + ":" + script.source.line());
    }
    return script;
  }

  /** A part of the case, such as {@code bus}. */
  Optional<MatlabValue> field(String name) {
    return Optional.ofNullable(variables.get(prefix + name));
  }

  int lastLine() {
    return source.line();
  }

  private void statements() {
    while (!source.atEnd() && !returned) {
      if (!source.take(";") && !source.take(",") && !source.take("\n")) {
        statement();
        section = "";
      }
    }
    if (openConditions > 0 && !returned) {
      throw source.unexpected("the 'end' of an 'if'");
    }
  }

  private void statement() {
    if (source.take("[")) {
      columnNames(names());
      return;
    }
    String name = source.name();
    switch (name) {
      case "function" -> header();
      case "define_constants" -> variables.putAll(MatlabBuiltins.allColumns());
      case "return", "endfunction" -> returned = true;
      case "if" -> condition();
      case "else", "elseif" -> leaveBranch(name);
      case "end", "endif" -> returned = openConditions-- == 0;
      default -> assignment(name);
    }
  }

  private void header() {
    if (!variables.isEmpty()) {
      // A second function runs only if it is called, and a call would have been refused.
      returned = true;
    } else if (source.take("[")) {
      List<String> outputs = names();
      prefix = outputs.size() == 1 ? outputs.get(0) + "." : "";
    } else {
      prefix = source.name() + ".";
    }
    source.skipLine();
  }

  private List<String> names() {
    List<String> names = new ArrayList<>();
    while (!source.take("]")) {
      names.add(source.take("~") ? "~" : source.name());
      source.take(",");
    }
    return names;
  }

  private void columnNames(List<String> names) {
    source.expect("=");
    String function = source.name();
    List<MatlabMatrix> outputs = MatlabBuiltins.outputsOf(function);
    if (names.size() > outputs.size()) {
      throw new InputException(function + " gives only " + outputs.size() + " values; name fewer");
    }
    source.take("()");
    for (int i = 0; i < names.size(); i++) {
      variables.put(names.get(i), outputs.get(i));
    }
  }

  private void condition() {
    String next = "elseif";
    while (next.equals("elseif")) {
      next = expressions.matrix().scalar() != 0 ? "if" : skipBranch();
    }
    openConditions += next.equals("end") ? 0 : 1;
  }

  /** The branch that ran has ended, so its alternatives do not run. */
  private void leaveBranch(String keyword) {
    if (openConditions-- == 0) {
      throw new InputException("'" + keyword + "' has no 'if'; remove it");
    }
    String next = keyword;
    while (!next.equals("end")) {
      next = skipBranch();
    }
  }

  /** Passes over a branch that MATLAB would not run, and returns the keyword that ends it. */
  private String skipBranch() {
    int depth = 0;
    while (!source.atEnd()) {
      source.skipStatement();
      String word = Character.isLetter(source.peek()) ? source.name().replace("endif", "end") : "";
      if (depth == 0 && (word.equals("end") || word.equals("else") || word.equals("elseif"))) {
        return word;
      }
      depth += BLOCK_OPENERS.contains(word) ? 1 : word.equals("end") ? -1 : 0;
    }
    throw source.unexpected("the 'end' of an 'if'");
  }

  private void assignment(String name) {
    MatlabValue old = variables.get(name);
    if (old != null && source.take("(")) {
      section = name;
      variables.put(name, changed(MatlabEvaluator.numeric(old)));
    } else if (source.take("=")) {
      section = name;
      variables.put(name, expressions.value());
    } else {
      throw MatlabBuiltins.unknown(name);
    }
    if (!source.atEnd() && ";,\n".indexOf(source.peek()) < 0) {
      throw source.unexpected("the end of the statement");
    }
  }

  private MatlabMatrix changed(MatlabMatrix old) {
    MatlabEvaluator.Subscripts places = expressions.subscripts(old);
    source.expect("=");
    if (!source.take("[]")) {
      return old.assigned(places.rows(), places.columns(), expressions.matrix(), source.line());
    }
    return places.columns().length == old.columns
        ? old.select(others(places.rows(), old.rows), places.columns())
        : old.select(others(new int[0], old.rows), others(places.columns(), old.columns));
  }

  private static int[] others(int[] removed, int extent) {
    int[] sorted = Arrays.stream(removed).sorted().toArray();
    return IntStream.range(0, extent).filter(i -> Arrays.binarySearch(sorted, i) < 0).toArray();
  }
}
