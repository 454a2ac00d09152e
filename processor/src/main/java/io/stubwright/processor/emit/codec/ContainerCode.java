package io.stubwright.processor.emit.codec;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.emit.codec.value.DefaultCode;
import io.stubwright.processor.emit.codec.value.Statements;
import io.stubwright.processor.emit.codec.value.ValueCode;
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
import java.util.Set;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** The codecs of arrays, collections and maps. */
final class ContainerCode {
  private static final int FIRST_CAPACITY = 8;
  private static final int SMALL_CONTAINER_BYTES = 160;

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

  void sequence(WireType.Sequence type) {
    Container container = type.container();
    CodeBlock element = values.read(type.element(), "element");
    MethodSpec.Builder read = reader(type, container);
    if (type.takesOne()) {
      read.beginControlFlow("if (in.kind() != $T.Kind.ARRAY && !in.isNull())", SpiTypes.READER)
          .addStatement("return readOne(in)")
          .endControlFlow();
      values.add(readOne(type, element));
    }
    read.addCode(Statements.returnNullIf(CodeBlock.of("!in.beginArray()")));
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
    read.addStatement(declare(new WireType.Sequence(container.filled(), type.element())));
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
    return read.endControlFlow().addStatement("return $L", finished(container));
  }

  private MethodSpec.Builder readOne(WireType.Sequence type, CodeBlock element) {
    Container container = type.container();
    MethodSpec.Builder read =
        Java.staticMethod("readOne")
            .addModifiers(Modifier.PRIVATE)
            .returns(types.made(type))
            .addParameter(SpiTypes.READER, "in")
            .addStatement("int before = in.faultCount()")
            .addStatement("$T element = $L", types.exact(type.element()), element)
            .addCode(Statements.returnNullIf(CodeBlock.of("in.faultCount() != before")))
            .addStatement("in.count($L)", SMALL_CONTAINER_BYTES);
    if (container == null) {
      return newArray(read, type, 1)
          .addStatement("values[0] = element")
          .addStatement("return values");
    }
    return read.addStatement(declare(new WireType.Sequence(container.filled(), type.element())))
        .addCode(store(type.element(), CodeBlock.of("values.add(element);\n")))
        .addStatement("return $L", finished(container));
  }

  private CodeBlock declare(WireType filled) {
    return CodeBlock.of(
        "$T values = $L", types.made(filled), DefaultCode.empty(types, filled).orElseThrow());
  }

  /** A copy would refuse the null that stands in for a wrong element. */
  private static CodeBlock finished(Container container) {
    String format =
        "in.faultCount() == before ? "
            + (container.isImmutable() ? "$T.copyOf(values)" : "new $T<>(values)")
            + " : null";
    return container.copy().map(copy -> CodeBlock.of(format, copy)).orElse(Java.name("values"));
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

  private MethodSpec.Builder newArray(MethodSpec.Builder read, WireType.Sequence type, int size) {
    TypeName array = types.made(type);
    TypeName innermost = array;
    String brackets = "";
    while (innermost instanceof ArrayTypeName outer) {
      innermost = outer.componentType();
      brackets += brackets.isEmpty() ? "[" + size + "]" : "[]";
    }
    if (innermost instanceof ParameterizedTypeName generic) {
      read.addAnnotation(Java.suppress(List.of("rawtypes", "unchecked")));
      innermost = generic.rawType();
    }
    return read.addStatement("$T values = new $T$L", array, innermost, brackets);
  }

  private MethodSpec.Builder readArray(
      MethodSpec.Builder read, WireType.Sequence type, CodeBlock element) {
    return newArray(read, type, FIRST_CAPACITY)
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
                "out.name($L)",
                values.text().toText(key, CodeBlock.of("out.requireKey(entry.getKey())")));
    if (!key.constraints().isEmpty()) {
      MethodSpec.Builder check =
          values
              .helper("check", "key")
              .addParameter(SpiTypes.WRITER, "out")
              .addParameter(keyType, "value")
              .addCode(values.checks().outputChecks(key, "key"));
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
    CodeBlock key = values.text().fromText(type.key(), Java.name("null"), name, "key");
    boolean parses = !key.equals(name);
    MethodSpec.Builder read =
        reader(type, type.container())
            .addCode(Statements.returnNullIf(CodeBlock.of("!in.beginObject()")))
            .addStatement(
                declare(
                    new WireType.Dictionary(type.container().filled(), type.key(), type.value())));
    // A key of any class is read as a string.
    boolean guarded = parses && needsGuard(type.container(), type.key());
    if (parses) {
      read.addStatement("boolean whole = true");
    }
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
        .addStatement(
            parses ? "return whole ? $L : null" : "return $L", finished(type.container()));
  }

  private static CodeBlock dropKeyIf(String condition) {
    return CodeBlock.builder()
        .beginControlFlow("if ($L)", condition)
        .addStatement("whole = false")
        .addStatement("continue")
        .endControlFlow()
        .build();
  }

  private MethodSpec.Builder reader(WireType type, @Nullable Container container) {
    MethodSpec.Builder read =
        Java.staticMethod("read").returns(types.made(type)).addParameter(SpiTypes.READER, "in");
    return container == null || container.copy().isEmpty()
        ? read
        : read.addStatement("int before = in.faultCount()");
  }

  private MethodSpec.Builder writer(WireType type, String begin) {
    return Java.staticMethod("write")
        .addParameter(SpiTypes.WRITER, "out")
        .addParameter(types.accepted(type), "values")
        .addStatement("out.require(values)")
        .addStatement("out.$L()", begin);
  }
}
