package io.gridcert.grid.matpower;

import io.gridcert.core.failure.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Evaluates MATLAB expressions as it reads them. */
final class MatlabEvaluator {
  private static final int DEEPEST = 64;

  private final MatlabScanner source;
  private final Map<String, MatlabValue> variables;

  /** Within brackets a blank parts two entries: [1 -2] has two, and [1 - 2] has one. */
  private boolean inBrackets;

  /** What {@code end} means in the subscript being read; −1 outside one. */
  private int subscriptEnd = -1;

  private int depth;

  /** The rows and columns that a subscript selects, from 0. */
  record Subscripts(List<int[]> axes) {
    int[] rows() {
      return axes.get(0);
    }

    int[] columns() {
      return axes.get(1);
    }
  }

  MatlabEvaluator(MatlabScanner source, Map<String, MatlabValue> variables) {
    this.source = source;
    this.variables = variables;
  }

  MatlabValue value() {
    return binary(0);
  }

  MatlabMatrix matrix() {
    return numeric(value());
  }

  static MatlabMatrix numeric(MatlabValue value) {
    if (value instanceof MatlabMatrix matrix) {
      return matrix;
    }
    throw new InputException("text stands where a number is needed; remove its quotes");
  }

  /** Reads what follows the opening parenthesis of {@code target(...)}. */
  Subscripts subscripts(MatlabMatrix target) {
    int[] first = {0};
    List<int[]> axes;
    if (source.isLastArgument()) {
      if (target.rows > 1 && target.columns > 1) {
        throw new InputException("give a table two subscripts: its rows and its columns");
      }
      int[] only = subscript(target.count());
      axes = target.rows > 1 ? List.of(only, first) : List.of(first, only);
    } else {
      int[] rows = subscript(target.rows);
      source.expect(",");
      axes = List.of(rows, subscript(target.columns));
    }
    source.expect(")");
    return new Subscripts(axes);
  }

  private int[] subscript(int extent) {
    if (source.take(":")) {
      return IntStream.range(0, extent).toArray();
    }
    int outer = subscriptEnd;
    subscriptEnd = extent;
    int[] places = within(false, this::matrix).asSubscript();
    subscriptEnd = outer;
    return places;
  }

  private <T> T within(boolean brackets, Supplier<T> reader) {
    boolean outer = inBrackets;
    inBrackets = brackets;
    T result = reader.get();
    inBrackets = outer;
    return result;
  }

  private MatlabValue binary(int above) {
    if (++depth > DEEPEST) {
      throw new InputException("the expression nests more than " + DEEPEST + " deep; simplify it");
    }
    MatlabValue left = signed();
    while (operatorMayFollow()) {
      if (above < MatlabOperator.RANGE_PRECEDENCE && source.take(":")) {
        left = range(numeric(left).scalar());
        continue;
      }
      MatlabOperator operator =
          MatlabOperator.ALL.stream().filter(o -> source.isAt(o.symbol())).findFirst().orElse(null);
      if (operator == null || operator.precedence() <= above) {
        break;
      }
      source.expect(operator.symbol());
      left = operator.apply(numeric(left), numeric(binary(operator.precedence())));
    }
    depth--;
    return left;
  }

  private boolean operatorMayFollow() {
    char next = source.peek();
    boolean signOfNextEntry =
        (next == '+' || next == '-')
            && inBrackets
            && source.followsBlank()
            && !Character.isWhitespace(source.ahead(1));
    return !signOfNextEntry && "|&=~<>+-.*/^:".indexOf(next) >= 0;
  }

  private MatlabMatrix range(double first) {
    double second = numeric(binary(MatlabOperator.RANGE_PRECEDENCE)).scalar();
    boolean stepped = source.take(":");
    double step = stepped ? second : 1;
    double last = stepped ? numeric(binary(MatlabOperator.RANGE_PRECEDENCE)).scalar() : second;
    double count = Math.floor((last - first) / step + 1e-10) + 1;
    MatlabMatrix.requireSize(count);
    return MatlabMatrix.row(
        source.line(),
        IntStream.range(0, (int) count).mapToDouble(i -> first + i * step).toArray());
  }

  private MatlabValue signed() {
    if (source.take("-")) {
      return numeric(binary(MatlabOperator.SIGN_PRECEDENCE)).map(x -> -x, false);
    }
    if (source.take("+")) {
      return numeric(binary(MatlabOperator.SIGN_PRECEDENCE));
    }
    if (source.take("~")) {
      return numeric(binary(MatlabOperator.SIGN_PRECEDENCE)).map(x -> x == 0 ? 1 : 0, true);
    }
    MatlabValue value = primary();
    while (!source.followsBlank() && (source.take("'") || source.take(".'"))) {
      value = value instanceof MatlabMatrix matrix ? matrix.transposed() : value;
    }
    return value;
  }

  private MatlabValue primary() {
    if (source.atNumber()) {
      return MatlabMatrix.row(source.line(), source.number());
    }
    if (source.peek() == '\'' || source.peek() == '"') {
      return new MatlabValue.CharArray(source.quoted());
    }
    if (source.take("(")) {
      MatlabValue inner = within(false, this::value);
      source.expect(")");
      return inner;
    }
    if (source.take("[")) {
      return within(true, this::table);
    }
    if (source.take("{")) {
      return within(true, this::cells);
    }
    if (!Character.isLetter(source.peek())) {
      throw source.unexpected("a number");
    }
    return named(source.name());
  }

  private MatlabValue named(String name) {
    MatlabValue variable = variables.get(name);
    if (!(inBrackets && source.followsBlank()) && source.take("(")) {
      if (variable == null) {
        return MatlabBuiltins.call(name, within(false, this::arguments));
      }
      Subscripts places = subscripts(numeric(variable));
      return numeric(variable).select(places.rows(), places.columns());
    }
    if (variable != null) {
      return variable;
    }
    if (name.equals("end") && subscriptEnd >= 0) {
      return MatlabMatrix.row(source.line(), subscriptEnd);
    }
    Double constant = MatlabBuiltins.CONSTANTS.get(name);
    if (constant == null) {
      throw MatlabBuiltins.unknown(name);
    }
    return MatlabMatrix.row(source.line(), constant);
  }

  private List<MatlabMatrix> arguments() {
    List<MatlabMatrix> arguments = new ArrayList<>();
    do {
      arguments.add(matrix());
    } while (source.take(","));
    source.expect(")");
    return arguments;
  }

  private MatlabMatrix table() {
    List<MatlabMatrix> rows = new ArrayList<>();
    while (!source.take("]")) {
      if (!source.take(";") && !source.take("\n")) {
        int line = source.line();
        List<MatlabMatrix> entries =
            entries("]").stream().map(MatlabEvaluator::numeric).filter(m -> m.count() > 0).toList();
        if (!entries.isEmpty()) {
          rows.add(MatlabMatrix.sideBySide(entries, line));
          requireSameWidth(rows.get(0), rows.get(rows.size() - 1));
        }
      }
    }
    return MatlabMatrix.stacked(rows);
  }

  private static void requireSameWidth(MatlabMatrix first, MatlabMatrix row) {
    if (row.columns != first.columns) {
      throw new InputException(
          "this row has %s values, but the row at line %s has %s; make them agree"
              .formatted(row.columns, first.lineOf(0), first.columns));
    }
  }

  private MatlabValue cells() {
    List<MatlabValue> items = new ArrayList<>();
    while (!source.take("}")) {
      if (!source.take(";") && !source.take("\n")) {
        items.addAll(entries("}"));
      }
    }
    return new MatlabValue.CellArray(items);
  }

  private List<MatlabValue> entries(String closer) {
    List<MatlabValue> entries = new ArrayList<>();
    boolean parted = true;
    while (source.peek() != ';' && source.peek() != '\n' && !source.isAt(closer)) {
      if (source.atEnd()) {
        throw source.unexpected("the closing '" + closer + "'");
      }
      if (!parted) {
        throw source.unexpected("a blank or a comma");
      }
      entries.add(value());
      parted = source.take(",") || source.followsBlank();
    }
    return entries;
  }
}
