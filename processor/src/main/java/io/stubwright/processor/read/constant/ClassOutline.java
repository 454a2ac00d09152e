package io.stubwright.processor.read.constant;

import io.stubwright.processor.read.compiler.Symbols;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Reads the outline of an enum from its class file, and those of its constants' bodies. */
final class ClassOutline {
  private final Symbols symbols;
  private final TypeElement type;
  private final String name;
  private final EnumOutline outline = new EnumOutline();

  private ClassOutline(Symbols symbols, TypeElement type) {
    this.symbols = symbols;
    this.type = type;
    this.name = symbols.elements().getBinaryName(type).toString().replace('.', '/');
  }

  static Optional<EnumOutline> read(Symbols symbols, TypeElement type) {
    ClassOutline reader = new ClassOutline(symbols, type);
    return reader.scan(reader.name, reader.outline.getters)
        ? Optional.of(reader.outline)
        : Optional.empty();
  }

  /** Returns false if the class file is not there. */
  private boolean scan(String owner, Map<String, Term> getters) {
    Optional<ClassReader> file = symbols.classReader(type, owner);
    file.ifPresent(
        reader ->
            reader.accept(
                new ClassVisitor(Opcodes.ASM9) {
                  @Override
                  public MethodVisitor visitMethod(
                      int access,
                      String method,
                      String descriptor,
                      @Nullable String signature,
                      String @Nullable [] exceptions) {
                    return new StraightCode(name, access, descriptor) {
                      @Override
                      public void visitEnd() {
                        if ((access & Opcodes.ACC_BRIDGE) == 0) {
                          take(this, owner, method, descriptor, getters);
                        }
                      }
                    };
                  }
                },
                ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES));
    return file.isPresent();
  }

  private void take(
      StraightCode code,
      String owner,
      String method,
      String descriptor,
      Map<String, Term> getters) {
    if (method.equals("<init>")) {
      Map<String, Term> fields = new LinkedHashMap<>(code.fields);
      if (code.isStraight) {
        outline.constructors.put(
            owner + descriptor, new EnumOutline.Constructor(code.first, fields));
      } else {
        outline.changed.addAll(fields.keySet());
      }
      return;
    }
    outline.changed.addAll(code.fields.keySet());
    if (method.equals("<clinit>") && owner.equals(name)) {
      code.constants.forEach(this::addConstant);
    } else if (descriptor.startsWith("()")) {
      getters.put(method, code.result);
    }
  }

  private void addConstant(String constant, EnumOutline.Making making) {
    String made = making.constructor().substring(0, making.constructor().indexOf('('));
    Map<String, Term> getters = new HashMap<>();
    if (made.equals(name) || scan(made, getters)) {
      outline.constants.add(new EnumOutline.Constant(constant, making, getters));
    }
  }
}
