package io.gridcert.core.symbolic;

import io.gridcert.core.api.Internal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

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

  /** The result of so many of Newton's steps toward {@code residual} = 0, in the variable z. */
  @Internal
  public static Expr newton(Expr residual, Expr z, Expr guess, int steps) {
    Expr next = z.minus(residual.over(jacobian(List.of(residual), List.of(z)).get(0)));
    Expr root = guess;
    for (int step = 0; step < steps; step++) {
      root = substitute(next, Map.of(z, root));
    }
    return root;
  }

  /** The variables that any of the expressions holds, in a set that the caller may change. */
  @Internal
  public static Set<Expr> variablesIn(List<Expr> expressions) {
    Set<Expr> seen = new HashSet<>(expressions);
    Deque<Expr> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      Expr e = open.pop();
      if (seen.add(e.a)) {
        open.push(e.a);
      }
      if (seen.add(e.b)) {
        open.push(e.b);
      }
    }
    seen.removeIf(e -> e.op != Op.VARIABLE);
    return seen;
  }

  /** Whether the expression is a + b·z by its structure, with a and b free of z. */
  @Internal
  public static boolean isAffine(Expr expression, Expr z) {
    return degree(expression, new HashMap<>(Map.of(z, 1))) <= 1;
  }

  /** 0 without z, 1 if affine in it, else 2. */
  private static int degree(Expr e, Map<Expr, Integer> known) {
    Integer result = known.get(e);
    if (result == null) {
      boolean leaf = e.op == Op.CONSTANT || e.op == Op.VARIABLE;
      int a = leaf ? 0 : degree(e.a, known);
      int b = leaf ? 0 : degree(e.b, known);
      int raw =
          switch (e.op) {
            case ADD, SUBTRACT -> Math.max(a, b);
            case MULTIPLY -> a + b;
            case DIVIDE -> a + 2 * b;
            case WHEN, UNLESS -> 2 * a + b;
            default -> 2 * (a + b);
          };
      result = Math.min(raw, 2);
      known.put(e, result);
    }
    return result;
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
          case EXP -> da.times(e);
          case LOG -> da.over(e.a);
          case POW -> da.times(e.a.pow(e.b.value - 1)).times(e.b);
          case WHEN, UNLESS -> Expr.make(e.op, e.a, db);
          case HOLD, STEP, CONSTANT, VARIABLE -> Expr.ZERO;
        };
    known.put(e, result);
    return result;
  }
}
