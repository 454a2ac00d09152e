package io.stubwright.processor.read.compiler;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.TypePath;
import org.objectweb.asm.TypeReference;

/**
 * What compilers lose when they load a class: javac 17 its type annotations, and ECJ the order of
 * its members. Members are known by {@link Mirrors#key}, with dots for dollars.
 */
final class ClassFile {
  static final ClassFile NONE = new ClassFile();

  private static final int MAJOR_VERSION_OFFSET = 6;

  private final Map<String, TypeAnnotations> typeAnnotations = new HashMap<>();
  private final Map<String, Integer> positions = new HashMap<>();

  private ClassFile() {}

  static ClassReader reader(byte[] bytes) {
    // ASM refuses versions newer than itself, though the attributes read here do not change.
    bytes[MAJOR_VERSION_OFFSET] = 0;
    bytes[MAJOR_VERSION_OFFSET + 1] = (byte) Opcodes.V17;
    return new ClassReader(bytes);
  }

  static ClassFile parse(byte[] bytes) {
    ClassFile file = new ClassFile();
    reader(bytes).accept(file.new Members(), ClassReader.SKIP_CODE);
    return file;
  }

  /** The key of a direct supertype: -1 is the superclass, and the rest are interfaces. */
  static String supertypeKey(int index) {
    return "extends " + index;
  }

  TypeAnnotations typeAnnotations(String key) {
    return typeAnnotations.getOrDefault(dotted(key), TypeAnnotations.NONE);
  }

  int position(String key) {
    return positions.getOrDefault(dotted(key), 0);
  }

  private static String dotted(String name) {
    return name.replace('$', '.');
  }

  private AnnotationVisitor note(String key, @Nullable TypePath path, String descriptor) {
    Map<String, Object> values = new LinkedHashMap<>();
    String steps = path == null ? "" : path.toString().replace(".", "");
    return new Values(values::put) {
      @Override
      public void visitEnd() {
        AnnotationUse annotation = new AnnotationUse(className(descriptor), values);
        typeAnnotations.merge(
            dotted(key), TypeAnnotations.of(steps, List.of(annotation)), TypeAnnotations::and);
      }
    };
  }

  private static String className(String descriptor) {
    return dotted(Type.getType(descriptor).getClassName());
  }

  /** Compilers hide it, and Kotlin puts the user's annotations there. */
  private MethodVisitor syntheticConstructor(String key) {
    return new MethodVisitor(Opcodes.ASM9) {
      @Override
      public AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
        return note(key, null, descriptor);
      }

      @Override
      public AnnotationVisitor visitParameterAnnotation(
          int position, String descriptor, boolean visible) {
        return note(key + position, null, descriptor);
      }
    };
  }

  private final class Members extends ClassVisitor {
    Members() {
      super(Opcodes.ASM9);
    }

    @Override
    public @Nullable AnnotationVisitor visitTypeAnnotation(
        int target, @Nullable TypePath path, String descriptor, boolean visible) {
      TypeReference reference = new TypeReference(target);
      return reference.getSort() == TypeReference.CLASS_EXTENDS
          ? note(supertypeKey(reference.getSuperTypeIndex()), path, descriptor)
          : null;
    }

    @Override
    public FieldVisitor visitField(
        int access, String name, String type, @Nullable String signature, @Nullable Object value) {
      positions.putIfAbsent(dotted(name), positions.size());
      return new FieldVisitor(Opcodes.ASM9) {
        @Override
        public AnnotationVisitor visitTypeAnnotation(
            int target, @Nullable TypePath path, String descriptor, boolean visible) {
          return note(name, path, descriptor);
        }
      };
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
        int access,
        String name,
        String type,
        @Nullable String signature,
        String @Nullable [] exceptions) {
      if ((access & Opcodes.ACC_SYNTHETIC) != 0) {
        return name.equals("<init>") ? syntheticConstructor(type) : null;
      }
      String key =
          Arrays.stream(Type.getArgumentTypes(type))
              .map(Type::getClassName)
              .collect(Collectors.joining(",", name + "(", ")"));
      positions.putIfAbsent(dotted(key), positions.size());
      return new MethodVisitor(Opcodes.ASM9) {
        @Override
        public @Nullable AnnotationVisitor visitTypeAnnotation(
            int target, @Nullable TypePath path, String descriptor, boolean visible) {
          TypeReference reference = new TypeReference(target);
          return switch (reference.getSort()) {
            case TypeReference.METHOD_RETURN -> note(key, path, descriptor);
            case TypeReference.METHOD_FORMAL_PARAMETER ->
                note(key + reference.getFormalParameterIndex(), path, descriptor);
            default -> null;
          };
        }
      };
    }
  }

  private static class Values extends AnnotationVisitor {
    private final BiConsumer<String, Object> sink;

    Values(BiConsumer<String, Object> sink) {
      super(Opcodes.ASM9);
      this.sink = sink;
    }

    @Override
    public void visit(String name, Object value) {
      if (value.getClass().isArray()) {
        // ASM gives an array of primitives whole.
        IntStream positions = IntStream.range(0, Array.getLength(value));
        sink.accept(name, positions.mapToObj(i -> Array.get(value, i)).toList());
        return;
      }
      sink.accept(name, value instanceof Type type ? dotted(type.getClassName()) : value);
    }

    @Override
    public void visitEnum(String name, String descriptor, String value) {
      sink.accept(name, value);
    }

    @Override
    public AnnotationVisitor visitAnnotation(String name, String descriptor) {
      Map<String, Object> values = new LinkedHashMap<>();
      sink.accept(name, new AnnotationUse(className(descriptor), values));
      return new Values(values::put);
    }

    @Override
    public AnnotationVisitor visitArray(String name) {
      List<Object> elements = new ArrayList<>();
      sink.accept(name, elements);
      return new Values((unnamed, element) -> elements.add(element));
    }
  }
}
