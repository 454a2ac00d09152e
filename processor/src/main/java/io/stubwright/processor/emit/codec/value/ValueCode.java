package io.stubwright.processor.emit.codec.value;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.emit.syntax.Identifiers;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.CodecLinks;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.List;
import javax.lang.model.element.Modifier;

/**
 * The code that reads a value from {@code in} or writes one to {@code out}, inside one generated
 * class. Constraints go into methods of that class, which keeps the callers small enough for the
 * JIT compiler.
 */
public final class ValueCode {
  private static final CodeBlock VALUE = Java.name("value");

  private final Catalog catalog;
  private final JavaTypes types;
  private final CodecClasses codecs;
  private final ScalarCode scalars;
  private final TypeSpec.Builder owner;
  private final Identifiers methods = new Identifiers(List.of("read", "write", "writeMembers"));
  private final Identifiers constants = new Identifiers(List.of("UUID", "URI", "INSTANCE"));
  private final ConstraintCode conditions;
  private final LinkageCode links;
  private final CheckCode checks;
  private final TextCode text;

  public ValueCode(Catalog catalog, JavaTypes types, CodecClasses codecs, TypeSpec.Builder owner) {
    this.catalog = catalog;
    this.types = types;
    this.codecs = codecs;
    this.scalars = new ScalarCode(codecs);
    this.owner = owner;
    this.links = new LinkageCode(types, this);
    this.conditions = new ConstraintCode(this, codecs);
    this.checks = new CheckCode(types, this, conditions);
    this.text = new TextCode(types, this, scalars);
  }

  public TypeSpec.Builder owner() {
    return owner;
  }

  public ConstraintCode conditions() {
    return conditions;
  }

  public CheckCode checks() {
    return checks;
  }

  public TextCode text() {
    return text;
  }

  public LinkageCode links() {
    return links;
  }

  /** Adds a constant to the class, and returns its name. */
  public String constant(TypeName type, String wish, CodeBlock value) {
    String name = constants.take(wish);
    owner.addField(
        FieldSpec.builder(type, name, Modifier.STATIC, Modifier.FINAL).initializer(value).build());
    return name;
  }

  /** An expression that reads the value. */
  public CodeBlock read(TypeUse use, String hint) {
    if (use.type() instanceof WireType.Maybe maybe) {
      return CodeBlock.of(
          "$L$W? $T.empty()$W: $L",
          checks.isNull(use, hint),
          JavaTypes.optional(maybe),
          wrap(maybe, read(maybe.value(), hint)));
    }
    if (use.nullable()
        && use.constraints().isEmpty()
        && use.type() instanceof WireType.Custom custom
        && custom.isHanded()) {
      // Jackson may make something of a null, and null of something else.
      return CodeBlock.of("$L.read(in)", textCodec(custom));
    }
    CodeBlock present = use.constraints().isEmpty() ? readPlain(use) : readChecked(use, hint);
    if (use.nullable() && use.constraints().isEmpty() && givesNull(use.type())) {
      present = CodeBlock.of("$T.readOrNull(in)", codecs.classOf(use.type()));
    }
    // Jackson reads null as a node.
    boolean readsNull =
        use.isTree() && ((WireType.Scalar) use.type()).spelling().mode().isJackson();
    return use.nullable() && !readsNull
        ? CodeBlock.of("$L ? null : $L", checks.isNull(use, hint), present)
        : present;
  }

  /** Whether the class reads some values as null, as Jackson lets it. */
  private boolean givesNull(WireType type) {
    Declaration declaration =
        type instanceof WireType.Named named ? catalog.declarations().get(named.name()) : null;
    return (declaration instanceof Declaration.Union union && union.tagging().unknownIsNull())
        || (declaration instanceof Declaration.Wrapper wrapper && wrapper.conversion().givesNull())
        || (declaration instanceof Declaration.Enumeration names && names.conversion().givesNull());
  }

  /** The value in its {@code Optional}. It is null only after a fault. */
  public static CodeBlock wrap(WireType.Maybe maybe, CodeBlock value) {
    return CodeBlock.of(
        "$T.$L($L)",
        JavaTypes.optional(maybe),
        maybe.value().isPrimitive() ? "of" : "ofNullable",
        value);
  }

  /** Statements that write the value, which is named more than once if it may be absent. */
  public CodeBlock write(TypeUse use, CodeBlock value, String hint) {
    if (!use.mayBeAbsent()) {
      return use.constraints().isEmpty() ? writePlain(use, value) : writeChecked(use, value, hint);
    }
    return CodeBlock.builder()
        .beginControlFlow("if ($L)", isPresent(use, value))
        .add(write(use.present(), present(use, value), hint))
        .nextControlFlow("else")
        .add(checks.checkNullOutput(use, hint))
        .addStatement("out.writeNull()")
        .endControlFlow()
        .build();
  }

  /** The condition that a value that may be absent is there. */
  public static CodeBlock isPresent(TypeUse use, CodeBlock value) {
    if (!(use.type() instanceof WireType.Maybe)) {
      return CodeBlock.of("$L != null", value);
    }
    return use.nullable()
        ? CodeBlock.of("$L != null && $L.isPresent()", value, value)
        : CodeBlock.of("out.require($L).isPresent()", value);
  }

  /** The value, given that it is there. */
  public static CodeBlock present(TypeUse use, CodeBlock value) {
    return use.type() instanceof WireType.Maybe maybe
        ? CodeBlock.of("$L.$L()", value, JavaTypes.getter(maybe))
        : value;
  }

  CodeBlock textCodec(WireType type) {
    if (type instanceof WireType.Scalar scalar) {
      return scalars.textCodec(scalar.boxed());
    }
    return CodeBlock.of(isConstant(type) ? "$T.CODEC" : "$T", codecs.classOf(type));
  }

  private boolean isConstant(WireType type) {
    return type instanceof WireType.Custom
        || (type instanceof WireType.Named named
            && catalog.declarations().get(named.name())
                instanceof Declaration.Enumeration enumeration
            && enumeration.isPlain());
  }

  private CodeBlock readPlain(TypeUse use) {
    if (use.type() instanceof WireType.Scalar scalar) {
      return scalars.read(scalar, use.nullable());
    }
    if (use.type() instanceof WireType.Custom custom) {
      return CodeBlock.of("in.readWith($L, $L)", textCodec(custom), Java.zero(custom.javaType()));
    }
    return CodeBlock.of("$L.read(in)", textCodec(use.type()));
  }

  private CodeBlock writePlain(TypeUse use, CodeBlock value) {
    CodeBlock call;
    if (use.type() instanceof WireType.Scalar scalar) {
      call = scalars.write(scalar, value);
    } else if (use.type() instanceof WireType.Custom custom && writesThroughCast(custom)) {
      call = CodeBlock.of("$T.write(out, out.require($L))", codecs.classOf(custom), value);
    } else {
      CodeBlock given =
          use.type() instanceof WireType.Custom ? CodeBlock.of("out.require($L)", value) : value;
      call = CodeBlock.of("$L.write(out, $L)", textCodec(use.type()), given);
    }
    return CodeBlock.builder().addStatement(call).build();
  }

  private CodeBlock readChecked(TypeUse use, String hint) {
    TypeName type = types.made(use.type());
    // A list or map keeps its size when an element is wrong, so both faults can be told.
    boolean keepsSize =
        use.type() instanceof WireType.Dictionary
            || (use.type() instanceof WireType.Sequence sequence && !sequence.isSet());
    MethodSpec.Builder method =
        helper("read", hint).returns(type).addParameter(SpiTypes.READER, "in");
    if (!keepsSize) {
      method.addStatement("int faults = in.faultCount()");
    }
    method
        .addStatement("$T value = $L", type, readPlain(use))
        .beginControlFlow(keepsSize ? "if (value != null)" : "if (in.faultCount() == faults)")
        .addCode(conditions.faults(use, hint, null))
        .endControlFlow()
        .addStatement("return value");
    return CodeBlock.of("$L(in)", add(method));
  }

  private CodeBlock writeChecked(TypeUse use, CodeBlock value, String hint) {
    MethodSpec.Builder method =
        helper("write", hint)
            .addParameter(SpiTypes.WRITER, "out")
            .addParameter(types.accepted(use.type()), "value")
            .addCode(checks.outputChecks(use, hint))
            .addCode(writePlain(use, VALUE));
    return CodeBlock.builder().addStatement("$L(out, $L)", add(method), value).build();
  }

  public MethodSpec.Builder helper(String verb, String hint) {
    return Java.staticMethod(methods.take(verb + Java.capitalized(hint)))
        .addModifiers(Modifier.PRIVATE);
  }

  /** Adds the method to the class, and returns its name. */
  public String add(MethodSpec.Builder method) {
    MethodSpec built = method.build();
    owner.addMethod(built);
    return built.name();
  }

  /** A writer may hold a {@code Page<? extends Item>}, which a codec of pages does not take. */
  public static boolean writesThroughCast(WireType.Custom custom) {
    return custom.links().kind() == CodecLinks.Kind.GENERIC
        || !custom.links().variables().isEmpty();
  }
}
