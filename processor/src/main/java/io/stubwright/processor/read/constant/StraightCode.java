package io.stubwright.processor.read.constant;

import io.stubwright.processor.read.constant.Term.Atom;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Follows one method of an enum on a stack of terms, until it meets a branch or an instruction that
 * it does not know. From there on it only notes which fields are set.
 */
class StraightCode extends MethodVisitor {
  final Map<String, Term> fields = new LinkedHashMap<>();
  final Map<String, EnumOutline.Making> constants = new LinkedHashMap<>();
  EnumOutline.@Nullable Making first;
  Term result = Atom.UNKNOWN;
  boolean isStraight = true;

  private final String enumName;
  private final Map<Integer, Term> locals = new HashMap<>();
  private final Deque<Term> stack = new ArrayDeque<>();
  private EnumOutline.@Nullable Making justMade;

  StraightCode(String enumName, int access, String descriptor) {
    super(Opcodes.ASM9);
    this.enumName = enumName;
    if ((access & Opcodes.ACC_STATIC) == 0) {
      locals.put(0, Atom.THIS);
      int slot = 1;
      int position = 0;
      for (Type parameter : Type.getArgumentTypes(descriptor)) {
        locals.put(slot, new Term.Parameter(position++));
        slot += parameter.getSize();
      }
    }
  }

  private Term pop() {
    return stack.isEmpty() ? Atom.UNKNOWN : stack.pop();
  }

  private List<Term> popArguments(String descriptor) {
    Term[] arguments = new Term[Type.getArgumentTypes(descriptor).length];
    for (int i = arguments.length - 1; i >= 0; i--) {
      arguments[i] = pop();
    }
    return List.of(arguments);
  }

  @Override
  public void visitInsn(int opcode) {
    if (opcode == Opcodes.ACONST_NULL) {
      stack.push(Atom.NULL);
    } else if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.ICONST_5) {
      visitLdcInsn(opcode - Opcodes.ICONST_0);
    } else if (opcode == Opcodes.LCONST_0 || opcode == Opcodes.LCONST_1) {
      visitLdcInsn(opcode - Opcodes.LCONST_0);
    } else if (opcode >= Opcodes.FCONST_0 && opcode <= Opcodes.DCONST_1) {
      stack.push(Atom.UNKNOWN);
    } else if (opcode == Opcodes.DUP) {
      stack.push(Objects.requireNonNullElse(stack.peek(), Atom.UNKNOWN));
    } else if (opcode == Opcodes.POP) {
      pop();
    } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      popArguments("(III)V");
    } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.ARETURN) {
      result = isStraight ? pop() : Atom.UNKNOWN;
    } else if (opcode != Opcodes.RETURN && opcode != Opcodes.I2L) {
      isStraight = false;
    }
  }

  @Override
  public void visitIntInsn(int opcode, int operand) {
    if (opcode == Opcodes.NEWARRAY) {
      visitTypeInsn(Opcodes.ANEWARRAY, "");
    } else {
      visitLdcInsn(operand);
    }
  }

  @Override
  public void visitLdcInsn(Object value) {
    stack.push(Term.Literal.of(value));
  }

  @Override
  public void visitVarInsn(int opcode, int slot) {
    if (opcode >= Opcodes.ISTORE) {
      locals.put(slot, pop());
    } else {
      stack.push(locals.getOrDefault(slot, Atom.UNKNOWN));
    }
  }

  @Override
  public void visitTypeInsn(int opcode, String type) {
    if (opcode != Opcodes.CHECKCAST) {
      if (opcode != Opcodes.NEW) {
        pop();
      }
      stack.push(Atom.UNKNOWN);
    }
  }

  @Override
  public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
    switch (opcode) {
      case Opcodes.GETSTATIC -> stack.push(Atom.UNKNOWN);
      case Opcodes.GETFIELD -> stack.push(pop() == Atom.THIS ? new Term.Field(name) : Atom.UNKNOWN);
      case Opcodes.PUTFIELD -> {
        Term value = pop();
        fields.put(name, pop() == Atom.THIS ? value : Atom.UNKNOWN);
      }
      default -> {
        pop();
        if (isStraight && justMade != null && descriptor.equals("L" + enumName + ";")) {
          constants.put(name, justMade);
        }
        justMade = null;
      }
    }
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean isInterface) {
    List<Term> arguments = popArguments(descriptor);
    Term target = opcode == Opcodes.INVOKESTATIC ? Atom.UNKNOWN : pop();
    if (name.equals("<init>")) {
      EnumOutline.Making making = new EnumOutline.Making(owner + descriptor, arguments);
      if (target == Atom.THIS) {
        first = making;
      } else {
        justMade = making;
      }
    } else if (!descriptor.endsWith(")V")) {
      stack.push(returned(opcode, owner + "." + name, target, name, arguments));
    }
  }

  private static Term returned(
      int opcode, String method, Term target, String name, List<Term> arguments) {
    if (method.matches("java/lang/(Boolean|Byte|Character|Short|Integer|Long)\\.valueOf")) {
      // Boxing keeps the value. Parsing leaves a string, which is then not of the getter's type.
      return arguments.get(0);
    } else if (method.matches("java/lang/(Byte|Short|Integer|Long)\\.(int|long)Value")) {
      return target;
    } else if (method.equals("java/lang/String.valueOf") && arguments.size() == 1) {
      return new Term.Call(arguments.get(0), "toString", List.of());
    } else if (opcode == Opcodes.INVOKESPECIAL && method.equals("java/lang/Enum.toString")) {
      return new Term.Call(target, "name", arguments);
    }
    return opcode == Opcodes.INVOKESPECIAL ? Atom.UNKNOWN : new Term.Call(target, name, arguments);
  }

  @Override
  public void visitInvokeDynamicInsn(
      String name, String descriptor, Handle bootstrap, Object... constantArguments) {
    popArguments(descriptor);
    stack.push(Atom.UNKNOWN);
  }

  @Override
  public void visitJumpInsn(int opcode, Label target) {
    isStraight = false;
  }

  @Override
  public void visitIincInsn(int slot, int increment) {
    isStraight = false;
  }

  @Override
  public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... targets) {
    isStraight = false;
  }

  @Override
  public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] targets) {
    isStraight = false;
  }

  @Override
  public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
    isStraight = false;
  }

  @Override
  public void visitTryCatchBlock(Label start, Label end, Label handler, @Nullable String type) {
    isStraight = false;
  }
}
