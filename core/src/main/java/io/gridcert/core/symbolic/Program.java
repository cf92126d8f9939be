package io.gridcert.core.symbolic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Expressions compiled to a straight line of operations on an array of registers, with each common
 * subexpression computed once. A program is immutable; each thread brings its own registers.
 */
public final class Program {
  private final Kernel kernel;
  private final double[] initialRegisters;
  private final int[] outputRegisters;

  /** Input i is register i. */
  public Program(List<Expr> inputs, List<Expr> outputs) {
    Compiler compiler = new Compiler(inputs);
    outputRegisters = outputs.stream().mapToInt(compiler::register).toArray();
    initialRegisters = compiler.values.stream().mapToDouble(Double::doubleValue).toArray();
    kernel = Kernels.of(compiler.steps);
  }

  /** Fresh registers, with the constants in place. */
  public double[] newRegisters() {
    return initialRegisters.clone();
  }

  /** Where {@link #run} leaves the output of this index. */
  public int outputRegister(int output) {
    return outputRegisters[output];
  }

  /** Computes every output from the inputs at the front of the registers, without allocating. */
  public void run(double[] registers) {
    kernel.run(registers);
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
    private record Operation(Op op, int a, int b) {}

    final List<Double> values = new ArrayList<>();
    final List<Step> steps = new ArrayList<>();
    private final Map<Operation, Integer> byOperation = new HashMap<>();
    private final Map<Double, Integer> byConstant = new HashMap<>();
    private final Map<Expr, Integer> byExpression = new HashMap<>();

    Compiler(List<Expr> inputs) {
      inputs.forEach(input -> byExpression.put(input, allocate(0)));
    }

    int register(Expr e) {
      Integer register = byExpression.get(e);
      if (register == null) {
        register =
            switch (e.op) {
              case VARIABLE -> throw new IllegalArgumentException("a variable is not an input");
              case CONSTANT -> byConstant.computeIfAbsent(e.value, this::allocate);
              default -> emit(e.op, register(e.a), register(e.b));
            };
        byExpression.put(e, register);
      }
      return register;
    }

    private int emit(Op op, int a, int b) {
      boolean swap = a > b && (op == Op.ADD || op == Op.MULTIPLY);
      return byOperation.computeIfAbsent(
          swap ? new Operation(op, b, a) : new Operation(op, a, b),
          operation -> {
            int target = allocate(0);
            steps.add(new Step(op, a, b, target));
            return target;
          });
    }

    private int allocate(double value) {
      values.add(value);
      return values.size() - 1;
    }
  }
}
