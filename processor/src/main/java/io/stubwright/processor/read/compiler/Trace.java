package io.stubwright.processor.read.compiler;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * What a compiled method does when none of its arguments is null, as far as it only moves values
 * about. A value is {@code this}, an argument's position, {@code field:NAME}, {@code new:} with a
 * constructor's descriptor and arguments, or {@code ?}.
 */
final class Trace extends MethodVisitor {
  static final String THIS = "this";
  static final String UNKNOWN = "?";

  /** False if it does anything else. */
  boolean isPlain = true;

  boolean namesParameters;
  String returned = "";
  final Map<String, String> assigned = new HashMap<>();

  /** The fields that any path gives a value other than a literal null. */
  final Set<String> filled = new HashSet<>();

  /** The arguments for which it goes another way when they are null. */
  final Set<Integer> guarded = new TreeSet<>();

  private final Map<Integer, String> variables = new HashMap<>();
  private final Deque<String> stack = new ArrayDeque<>();
  private final Set<Label> passed = new HashSet<>();
  private @Nullable Label awaited;
  private boolean ended;
  private boolean afterNull;

  Trace(boolean isStatic, String descriptor) {
    super(Opcodes.ASM9);
    int slot = 0;
    if (!isStatic) {
      variables.put(slot++, THIS);
    }
    Type[] arguments = Type.getArgumentTypes(descriptor);
    for (int i = 0; i < arguments.length; i++) {
      variables.put(slot, Integer.toString(i));
      slot += arguments[i].getSize();
    }
  }

  @Override
  public void visitParameter(@Nullable String name, int access) {
    namesParameters |= name != null;
  }

  @Override
  public void visitLabel(Label label) {
    passed.add(label);
    awaited = label.equals(awaited) ? null : awaited;
  }

  @Override
  public void visitVarInsn(int opcode, int variable) {
    if (runs() && opcode <= Opcodes.ALOAD) {
      stack.push(variables.getOrDefault(variable, UNKNOWN));
    } else if (runs()) {
      variables.put(variable, pop());
    }
  }

  @Override
  public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
    if (opcode == Opcodes.PUTFIELD && !afterNull) {
      filled.add(name);
    }
    if (!runs()) {
      return;
    }
    switch (opcode) {
      case Opcodes.GETSTATIC -> stack.push(UNKNOWN);
      case Opcodes.GETFIELD -> stack.push(pop().equals(THIS) ? "field:" + name : UNKNOWN);
      case Opcodes.PUTFIELD -> {
        assigned.put(name, pop());
        isPlain &= pop().equals(THIS);
      }
      default -> isPlain = false;
    }
  }

  @Override
  public void visitInsn(int opcode) {
    boolean runs = runs();
    afterNull = opcode == Opcodes.ACONST_NULL;
    if (!runs) {
      return;
    } else if (opcode >= Opcodes.ACONST_NULL && opcode <= Opcodes.DCONST_1) {
      stack.push(UNKNOWN);
    } else if (opcode == Opcodes.DUP) {
      stack.push(Objects.requireNonNullElse(stack.peek(), UNKNOWN));
    } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
      returned = opcode == Opcodes.RETURN ? "" : pop();
      ended = true;
    } else {
      isPlain = false;
    }
  }

  @Override
  public void visitJumpInsn(int opcode, Label label) {
    if (!runs()) {
      return;
    }
    if (opcode != Opcodes.GOTO) {
      String tested = pop();
      isPlain = (opcode == Opcodes.IFNULL || opcode == Opcodes.IFNONNULL) && tested.matches("\\d+");
      guarded.addAll(isPlain ? Set.of(Integer.valueOf(tested)) : Set.of());
    }
    isPlain &= !passed.contains(label);
    awaited = opcode == Opcodes.IFNULL ? null : label;
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean onInterface) {
    if (!runs()) {
      return;
    }
    List<String> arguments = new ArrayList<>();
    for (int i = Type.getArgumentCount(descriptor); i > 0; i--) {
      arguments.add(0, pop());
    }
    if (!name.equals("<init>")) {
      // Such a call can only make an initial value.
      isPlain =
          opcode == Opcodes.INVOKESTATIC
              && !descriptor.endsWith("V")
              && arguments.stream().allMatch(UNKNOWN::equals);
      stack.push(UNKNOWN);
    } else if (pop().equals(THIS)) {
      isPlain = arguments.isEmpty();
    } else {
      pop();
      stack.push("new:" + owner + descriptor + arguments);
    }
  }

  @Override
  public void visitTypeInsn(int opcode, String type) {
    constant(opcode == Opcodes.NEW);
  }

  @Override
  public void visitLdcInsn(Object value) {
    constant(true);
  }

  @Override
  public void visitIntInsn(int opcode, int operand) {
    constant(opcode != Opcodes.NEWARRAY);
  }

  @Override
  public void visitInvokeDynamicInsn(
      String name, String descriptor, Handle bootstrap, Object... arguments) {
    constant(false);
  }

  @Override
  public void visitIincInsn(int variable, int increment) {
    constant(false);
  }

  @Override
  public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... labels) {
    constant(false);
  }

  @Override
  public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] labels) {
    constant(false);
  }

  @Override
  public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
    constant(false);
  }

  @Override
  public void visitTryCatchBlock(Label start, Label end, Label handler, @Nullable String type) {
    isPlain = false;
  }

  private void constant(boolean isUnderstood) {
    if (runs()) {
      isPlain = isUnderstood;
      stack.push(UNKNOWN);
    }
  }

  /** Whether the instruction at hand is on the path that is followed. */
  private boolean runs() {
    afterNull = false;
    return isPlain && !ended && awaited == null;
  }

  private String pop() {
    return Objects.requireNonNullElse(stack.poll(), UNKNOWN);
  }
}
