package io.gridcert.core.symbolic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Expressions compiled to a straight line of operations on an array of registers, with each common
 * subexpression computed once. A program is immutable; each thread brings its own registers.
 */
public final class Program {
  private record Step(Op op, int a, int b) {}

  private final Op[] ops;
  private final int[] operands;
  private final double[] initialRegisters;
  private final int[] outputRegisters;

  /** Input i is register i. */
  public Program(List<Expr> inputs, List<Expr> outputs) {
    Compiler compiler = new Compiler(inputs);
    outputRegisters = outputs.stream().mapToInt(compiler::register).toArray();
    initialRegisters = compiler.values.stream().mapToDouble(Double::doubleValue).toArray();
    // Steps of one depth do not wait for one another, so the processor can overlap them.
    List<Step> steps = new ArrayList<>(compiler.steps);
    steps.sort(Comparator.comparingInt(compiler::depth).thenComparing(Step::op));
    ops = steps.stream().map(Step::op).toArray(Op[]::new);
    operands =
        steps.stream()
            .flatMapToInt(s -> IntStream.of(s.a, s.b, compiler.byStep.getOrDefault(s, -1)))
            .toArray();
  }

  /** Fresh registers, with the constants in place. */
  public double[] newRegisters() {
    return initialRegisters.clone();
  }

  /** Where {@link #run} leaves the output of this index. */
  public int outputRegister(int output) {
    return outputRegisters[output];
  }

  /** Computes every output from the inputs at the front of {@code r}, without allocating. */
  public void run(double[] r) {
    for (int i = 0, k = 0; i < ops.length; i++, k += 3) {
      Op op = ops[i];
      double a = r[operands[k]];
      double b = r[operands[k + 1]];
      // The three commonest operations are worth keeping out of the general switch.
      r[operands[k + 2]] =
          op == Op.MULTIPLY
              ? a * b
              : op == Op.ADD ? a + b : op == Op.SUBTRACT ? a - b : op.apply(a, b);
    }
  }

  /** The outputs for these inputs. */
  public double[] evaluate(double... inputs) {
    double[] registers = newRegisters();
    System.arraycopy(inputs, 0, registers, 0, inputs.length);
    run(registers);
    double[] outputs = new double[outputRegisters.length];
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = registers[outputRegisters[i]];
    }
    return outputs;
  }

  private static final class Compiler {
    final List<Double> values = new ArrayList<>();
    final List<Integer> depths = new ArrayList<>();
    final List<Step> steps = new ArrayList<>();
    final Map<Step, Integer> byStep = new HashMap<>();
    final Map<Double, Integer> byConstant = new HashMap<>();
    final Map<Expr, Integer> byExpression = new HashMap<>();

    Compiler(List<Expr> inputs) {
      inputs.forEach(input -> byExpression.put(input, allocate(0, 0)));
    }

    int register(Expr e) {
      Integer register = byExpression.get(e);
      if (register == null) {
        register =
            switch (e.op) {
              case VARIABLE -> throw new IllegalArgumentException("a variable is not an input");
              case CONSTANT -> byConstant.computeIfAbsent(e.value, value -> allocate(value, 0));
              default -> emit(e.op, register(e.a), register(e.b));
            };
        byExpression.put(e, register);
      }
      return register;
    }

    private int emit(Op op, int a, int b) {
      boolean swap = a > b && (op == Op.ADD || op == Op.MULTIPLY);
      return byStep.computeIfAbsent(
          swap ? new Step(op, b, a) : new Step(op, a, b),
          step -> {
            steps.add(step);
            return allocate(0, depth(step));
          });
    }

    int depth(Step step) {
      return 1 + Math.max(depths.get(step.a), depths.get(step.b));
    }

    private int allocate(double value, int depth) {
      depths.add(depth);
      values.add(value);
      return values.size() - 1;
    }
  }
}
