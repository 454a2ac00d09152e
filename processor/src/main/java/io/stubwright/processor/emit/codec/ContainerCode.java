package io.stubwright.processor.emit.codec;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Container;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The codecs of arrays, collections and maps. */
final class ContainerCode {
  private static final int FIRST_CAPACITY = 8;

  /** A hash table keeps colliding values of these types in a sorted tree, so they stay fast. */
  private static final Set<ScalarKind> SORTED_IN_BUCKETS =
      EnumSet.of(
          ScalarKind.BOOLEAN,
          ScalarKind.BYTE,
          ScalarKind.SHORT,
          ScalarKind.INT,
          ScalarKind.LONG,
          ScalarKind.BIG_INTEGER,
          ScalarKind.FLOAT,
          ScalarKind.DOUBLE,
          ScalarKind.CHAR,
          ScalarKind.STRING,
          ScalarKind.UUID,
          ScalarKind.INSTANT,
          ScalarKind.DURATION);

  private final Catalog catalog;
  private final JavaTypes types;
  private final ValueCode values;

  ContainerCode(Catalog catalog, JavaTypes types, ValueCode values) {
    this.catalog = catalog;
    this.types = types;
    this.values = values;
  }

  /** An expression for a new, empty collection or map of this type. */
  static Optional<CodeBlock> empty(JavaTypes types, WireType type) {
    Container container = type instanceof WireType.Dictionary map ? map.container() : null;
    if (type instanceof WireType.Sequence sequence) {
      container = sequence.container();
    }
    if (container == null) {
      return Optional.empty();
    }
    ClassName made = ClassName.get("java.util", container.implementation());
    if (!container.isOfEnums()) {
      return Optional.of(CodeBlock.of("new $T<>()", made));
    }
    String format = container.isMap() ? "new $T<>($T.class)" : "$T.noneOf($T.class)";
    return Optional.of(CodeBlock.of(format, made, types.exact(type.arguments().get(0))));
  }

  void sequence(WireType.Sequence type) {
    MethodSpec.Builder read = reader(type, "beginArray");
    Container container = type.container();
    CodeBlock element = values.read(type.element(), "element");
    values.add(
        container == null
            ? readArray(read, type, element)
            : readCollection(read, type, container, element));
    values.add(
        writer(type, "beginArray")
            .beginControlFlow("for ($T element : values)", types.accepted(type.element().type()))
            .addCode(values.write(type.element(), Java.name("element"), "element"))
            .endControlFlow()
            .addStatement("out.endArray()"));
  }

  private MethodSpec.Builder readCollection(
      MethodSpec.Builder read, WireType.Sequence type, Container container, CodeBlock element) {
    WireType local =
        container == Container.ITERABLE
            ? new WireType.Sequence(Container.LIST, type.element())
            : type;
    read.addStatement("$T values = $L", types.made(local), empty(types, type).orElseThrow());
    boolean guarded = container.isSet() && needsGuard(container, type.element());
    if (guarded) {
      read.addStatement("$1T guard = new $1T(in)", SpiTypes.HASH_GUARD);
    }
    String next =
        container.isSet() && !container.isOfEnums() ? "in.nextSetElement" : "in.nextElement";
    read.beginControlFlow("while ($L())", guarded ? "guard.nextElement" : next);
    if (container.isSet()) {
      // A set calls the element's own methods, which a placeholder might not survive.
      read.addStatement("int faults = in.faultCount()")
          .addStatement("$T element = $L", types.exact(type.element()), element)
          .beginControlFlow("if (in.faultCount() == faults)")
          .addCode(
              store(
                  type.element(),
                  CodeBlock.of(
                      guarded ? "guard.add(values, element);\n" : "values.add(element);\n")))
          .endControlFlow();
    } else {
      read.addStatement("values.add($L)", element);
    }
    return read.endControlFlow().addStatement("return values");
  }

  /** Whether a sender could slow the set or map down with values of one hash code. */
  private boolean needsGuard(Container container, TypeUse element) {
    ScalarKind scalar = element.javaScalar();
    boolean isEnum =
        element.type() instanceof WireType.Named named
            && catalog.declarations().get(named.name()) instanceof Declaration.Enumeration;
    return !container.isSorted()
        && !container.isOfEnums()
        && !isEnum
        && (scalar == null || !SORTED_IN_BUCKETS.contains(scalar));
  }

  /**
   * A set or map runs the methods of a user's class, which may fail on members that did not come.
   */
  private static CodeBlock store(TypeUse element, CodeBlock statements) {
    if (element.javaScalar() != null) {
      return statements;
    }
    return CodeBlock.builder()
        .beginControlFlow("try")
        .add(statements)
        .nextControlFlow("catch ($T refusal)", RuntimeException.class)
        .addStatement("in.fault($T.of(refusal))", SpiTypes.REFUSALS)
        .endControlFlow()
        .build();
  }

  private MethodSpec.Builder readArray(
      MethodSpec.Builder read, WireType.Sequence type, CodeBlock element) {
    TypeName array = types.made(type);
    TypeName innermost = array;
    String brackets = "";
    while (innermost instanceof ArrayTypeName outer) {
      innermost = outer.componentType();
      brackets += brackets.isEmpty() ? "[" + FIRST_CAPACITY + "]" : "[]";
    }
    if (innermost instanceof ParameterizedTypeName generic) {
      read.addAnnotation(Java.suppress(List.of("rawtypes", "unchecked")));
      innermost = generic.rawType();
    }
    return read.addStatement("$T values = new $T$L", array, innermost, brackets)
        .addStatement("int size = 0")
        .beginControlFlow("while (in.nextArrayElement())")
        .beginControlFlow("if (size == values.length)")
        .addStatement("values = $T.copyOf(values, size * 2)", Arrays.class)
        .endControlFlow()
        .addStatement("values[size++] = $L", element)
        .endControlFlow()
        .addStatement("return $T.copyOf(values, size)", Arrays.class);
  }

  void dictionary(WireType.Dictionary type) {
    TypeUse key = type.key();
    TypeName keyType = types.exact(key);
    values.add(readDictionary(type));
    ParameterizedTypeName accepted = (ParameterizedTypeName) types.accepted(type);
    TypeName entry =
        ParameterizedTypeName.get(
            ClassName.get(Map.Entry.class), accepted.typeArguments().toArray(TypeName[]::new));
    MethodSpec.Builder write =
        writer(type, "beginObject")
            .beginControlFlow("for ($T entry : values.entrySet())", entry)
            .addStatement(
                "out.name($L)", values.toText(key, CodeBlock.of("out.requireKey(entry.getKey())")));
    if (!key.constraints().isEmpty()) {
      MethodSpec.Builder check =
          values
              .helper("check", "key")
              .addParameter(SpiTypes.WRITER, "out")
              .addParameter(keyType, "value")
              .addCode(values.outputChecks(key, "key"));
      write.addStatement("$L(out, entry.getKey())", values.add(check));
    }
    values.add(
        write
            .addCode(values.write(type.value(), CodeBlock.of("entry.getValue()"), "value"))
            .endControlFlow()
            .addStatement("out.endObject()"));
  }

  /** A map that lost a key is not returned, or its size would be judged too. */
  private MethodSpec.Builder readDictionary(WireType.Dictionary type) {
    CodeBlock name = Java.name("name");
    CodeBlock key = values.fromText(type.key(), Java.name("null"), name, "key");
    boolean parses = !key.equals(name);
    MethodSpec.Builder read =
        reader(type, "beginObject")
            .addStatement("$T values = $L", types.made(type), empty(types, type).orElseThrow());
    if (parses) {
      read.addStatement("boolean whole = true");
    }
    boolean guarded = needsGuard(type.container(), type.key());
    if (guarded) {
      read.addStatement("$1T guard = new $1T(in)", SpiTypes.HASH_GUARD);
    }
    read.addStatement("$T name", String.class)
        .beginControlFlow("while ((name = $L.nextName()) != null)", guarded ? "guard" : "in")
        .addStatement("$T key = $L", types.exact(type.key()), key)
        .addStatement(
            "$T value = $L", types.exact(type.value()), values.read(type.value(), "value"));
    if (parses) {
      read.addCode(dropKeyIf("key == null"));
    }
    CodeBlock put =
        CodeBlock.builder()
            .add(guarded ? dropKeyIf("!guard.admits(key, name)") : CodeBlock.of(""))
            .addStatement("int size = values.size()")
            .addStatement("values.put(key, value)")
            .beginControlFlow("if (values.size() == size)")
            .addStatement("in.fault($S)", "is given twice")
            .endControlFlow()
            .build();
    return read.addCode(store(type.key(), put))
        .endControlFlow()
        .addStatement(parses ? "return whole ? values : null" : "return values");
  }

  private static CodeBlock dropKeyIf(String condition) {
    return CodeBlock.builder()
        .beginControlFlow("if ($L)", condition)
        .addStatement("whole = false")
        .addStatement("continue")
        .endControlFlow()
        .build();
  }

  private MethodSpec.Builder reader(WireType type, String begin) {
    return Java.staticMethod("read")
        .returns(types.made(type))
        .addParameter(SpiTypes.READER, "in")
        .addCode(StructCode.returnNullIf(CodeBlock.of("!in.$L()", begin)));
  }

  private MethodSpec.Builder writer(WireType type, String begin) {
    return Java.staticMethod("write")
        .addParameter(SpiTypes.WRITER, "out")
        .addParameter(types.accepted(type), "values")
        .addStatement("out.require(values)")
        .addStatement("out.$L()", begin);
  }
}
