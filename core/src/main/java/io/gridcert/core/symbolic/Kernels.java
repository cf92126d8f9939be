package io.gridcert.core.symbolic;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes steps out as bytecode, which the JIT runs several times as fast as a loop over them.
 * Constants live in the registers, so all devices of one structure share a kernel.
 */
final class Kernels {
  /** HotSpot does not compile a method of over 8,000 bytes, and a step takes up to 22. */
  private static final int STEPS_A_METHOD = 300;

  private static final String NAME = Type.getInternalName(Kernel.class) + "Code";
  private static final String OBJECT = Type.getInternalName(Object.class);
  private static final String OP = Type.getInternalName(Op.class);
  private static final String ON_REGISTERS = "([D)V";
  private static final Map<List<Step>, Kernel> BY_STRUCTURE = new ConcurrentHashMap<>();

  private Kernels() {}

  static Kernel of(List<Step> steps) {
    return BY_STRUCTURE.computeIfAbsent(List.copyOf(steps), Kernels::load);
  }

  private static Kernel load(List<Step> steps) {
    try {
      Class<?> type =
          MethodHandles.lookup().defineHiddenClass(classFile(steps), true).lookupClass();
      return type.asSubclass(Kernel.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load a kernel", e);
    }
  }

  private static byte[] classFile(List<Step> steps) {
    ClassWriter file = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    file.visit(
        V17, ACC_FINAL, NAME, null, OBJECT, new String[] {Type.getInternalName(Kernel.class)});

    MethodVisitor constructor = file.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
    end(constructor);

    MethodVisitor run = file.visitMethod(ACC_PUBLIC, "run", ON_REGISTERS, null, null);
    for (int first = 0; first < steps.size(); first += STEPS_A_METHOD) {
      MethodVisitor part =
          file.visitMethod(Opcodes.ACC_STATIC, "from" + first, ON_REGISTERS, null, null);
      steps.stream().skip(first).limit(STEPS_A_METHOD).forEach(step -> write(step, part));
      end(part);
      run.visitVarInsn(Opcodes.ALOAD, 1);
      run.visitMethodInsn(Opcodes.INVOKESTATIC, NAME, "from" + first, ON_REGISTERS, false);
    }
    end(run);
    return file.toByteArray();
  }

  private static void write(Step step, MethodVisitor code) {
    address(step.target(), code);
    switch (step.op()) {
      case ADD -> arithmetic(Opcodes.DADD, step, code);
      case SUBTRACT -> arithmetic(Opcodes.DSUB, step, code);
      case MULTIPLY -> arithmetic(Opcodes.DMUL, step, code);
      case DIVIDE -> arithmetic(Opcodes.DDIV, step, code);
      case ABS -> function("abs", step, code);
      case SQRT -> function("sqrt", step, code);
      default -> {
        code.visitFieldInsn(Opcodes.GETSTATIC, OP, step.op().name(), Type.getDescriptor(Op.class));
        operands(step, code);
        code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, OP, "apply", "(DD)D", false);
      }
    }
    code.visitInsn(Opcodes.DASTORE);
  }

  private static void arithmetic(int opcode, Step step, MethodVisitor code) {
    operands(step, code);
    code.visitInsn(opcode);
  }

  private static void function(String name, Step step, MethodVisitor code) {
    address(step.a(), code);
    code.visitInsn(Opcodes.DALOAD);
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, Type.getInternalName(Math.class), name, "(D)D", false);
  }

  private static void operands(Step step, MethodVisitor code) {
    for (int register : new int[] {step.a(), step.b()}) {
      address(register, code);
      code.visitInsn(Opcodes.DALOAD);
    }
  }

  private static void address(int register, MethodVisitor code) {
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitLdcInsn(register);
  }

  private static void end(MethodVisitor method) {
    method.visitInsn(Opcodes.RETURN);
    method.visitMaxs(0, 0);
  }
}
