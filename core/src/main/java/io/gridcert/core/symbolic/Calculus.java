package io.gridcert.core.symbolic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Forward-mode differentiation and substitution, sharing the work on common subexpressions. */
public final class Calculus {
  private Calculus() {}

  /** ∂functions[i]/∂variables[j], row by row. */
  public static List<Expr> jacobian(List<Expr> functions, List<Expr> variables) {
    Expr[] entries = new Expr[functions.size() * variables.size()];
    for (int j = 0; j < variables.size(); j++) {
      Map<Expr, Expr> known = new HashMap<>();
      known.put(variables.get(j), Expr.ONE);
      for (int i = 0; i < functions.size(); i++) {
        entries[i * variables.size() + j] = derivative(functions.get(i), known);
      }
    }
    return List.of(entries);
  }

  /** The expressions with each key replaced by its value. */
  public static List<Expr> substitute(List<Expr> expressions, Map<Expr, Expr> values) {
    Map<Expr, Expr> known = new HashMap<>(values);
    List<Expr> results = new ArrayList<>();
    for (Expr expression : expressions) {
      results.add(rebuilt(expression, known));
    }
    return results;
  }

  public static Expr substitute(Expr expression, Map<Expr, Expr> values) {
    return substitute(List.of(expression), values).get(0);
  }

  private static Expr rebuilt(Expr e, Map<Expr, Expr> known) {
    Expr result = known.get(e);
    if (result == null) {
      boolean leaf = e.op == Op.CONSTANT || e.op == Op.VARIABLE;
      result = leaf ? e : Expr.make(e.op, rebuilt(e.a, known), rebuilt(e.b, known));
      known.put(e, result);
    }
    return result;
  }

  private static Expr derivative(Expr e, Map<Expr, Expr> known) {
    Expr result = known.get(e);
    if (result != null) {
      return result;
    }
    if (e.op == Op.CONSTANT || e.op == Op.VARIABLE) {
      return Expr.ZERO;
    }
    Expr da = derivative(e.a, known);
    Expr db = derivative(e.b, known);
    result =
        switch (e.op) {
          case ADD -> da.plus(db);
          case SUBTRACT -> da.minus(db);
          case MULTIPLY -> da.times(e.b).plus(e.a.times(db));
          case DIVIDE -> da.minus(e.times(db)).over(e.b);
          case ABS -> da.times(e.a).over(e);
          case SQRT -> da.times(0.5).over(e);
          case SIN -> da.times(e.a.cos());
          case COS -> da.times(e.a.sin()).negated();
          case ATAN2 -> da.times(e.b).minus(e.a.times(db)).over(e.a.squared().plus(e.b.squared()));
          case STEP, CONSTANT, VARIABLE -> Expr.ZERO;
        };
    known.put(e, result);
    return result;
  }
}
