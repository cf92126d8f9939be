package io.gridcert.grid.matpower;

import io.gridcert.core.failure.InputException;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** A binary operator of MATLAB. */
record MatlabOperator(String symbol, int precedence, DoubleBinaryOperator arithmetic) {
  static final int RANGE_PRECEDENCE = 6;
  static final int SIGN_PRECEDENCE = 9;

  /** A longer symbol stands before any that it starts with. */
  static final List<MatlabOperator> ALL =
      List.of(
          new MatlabOperator("||", 1, (a, b) -> truth(a != 0 || b != 0)),
          new MatlabOperator("&&", 2, (a, b) -> truth(a != 0 && b != 0)),
          new MatlabOperator("|", 3, (a, b) -> truth(a != 0 || b != 0)),
          new MatlabOperator("&", 4, (a, b) -> truth(a != 0 && b != 0)),
          new MatlabOperator("==", 5, (a, b) -> truth(a == b)),
          new MatlabOperator("~=", 5, (a, b) -> truth(a != b)),
          new MatlabOperator("<=", 5, (a, b) -> truth(a <= b)),
          new MatlabOperator(">=", 5, (a, b) -> truth(a >= b)),
          new MatlabOperator("<", 5, (a, b) -> truth(a < b)),
          new MatlabOperator(">", 5, (a, b) -> truth(a > b)),
          new MatlabOperator("+", 7, (a, b) -> a + b),
          new MatlabOperator("-", 7, (a, b) -> a - b),
          new MatlabOperator(".*", 8, (a, b) -> a * b),
          new MatlabOperator("./", 8, (a, b) -> a / b),
          new MatlabOperator("*", 8, (a, b) -> a * b),
          new MatlabOperator("/", 8, (a, b) -> a / b),
          new MatlabOperator(".^", 10, Math::pow),
          new MatlabOperator("^", 10, Math::pow));

  MatlabMatrix apply(MatlabMatrix left, MatlabMatrix right) {
    boolean entrywise =
        switch (symbol) {
          case "*" -> left.count() == 1 || right.count() == 1;
          case "/" -> right.count() == 1;
          case "^" -> left.count() == 1 && right.count() == 1;
          default -> true;
        };
    if (!entrywise) {
      throw new InputException(
          "gridcert cannot apply '%s' between matrices; write '.%s' to work entry by entry"
              .formatted(symbol, symbol));
    }
    return left.combine(right, arithmetic, precedence < RANGE_PRECEDENCE);
  }

  private static double truth(boolean holds) {
    return holds ? 1 : 0;
  }
}
