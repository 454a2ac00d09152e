package io.stubwright.processor.emit.codec.object;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.emit.codec.value.ValueCode;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Container;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.ObjectForm;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.Transfer;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.Objects;
import java.util.Optional;

/** The code that takes the members out of an object and writes them, unless they are left out. */
final class MemberCode {
  static final ClassName JSON_NULLABLE =
      ClassName.get("org.openapitools.jackson.nullable", "JsonNullable");

  private final JavaTypes types;
  private final ValueCode values;
  private final Locals locals;
  private final OmissionCode omissions;

  MemberCode(Catalog catalog, JavaTypes types, ValueCode values, Locals locals) {
    this.types = types;
    this.values = values;
    this.locals = locals;
    this.omissions = new OmissionCode(catalog);
  }

  CodeBlock writeAll(WireType.Named type, Declaration.Struct struct, String variable) {
    CodeBlock.Builder code = CodeBlock.builder();
    ObjectForm form = struct.form();
    if (form.onlyClass() != null) {
      code.addStatement(
          "$T.requireClass(out, $L, $T.class)",
          SpiTypes.BEANS,
          variable,
          types.className(form.onlyClass()));
    }
    String object = variable;
    ClassName shown =
        types.className(Objects.requireNonNullElse(form.implementation(), type.name()));
    if (form.implementation() != null) {
      object = locals.fresh("implementation");
      TypeName cast =
          types.accepted(type) instanceof ParameterizedTypeName generic
              ? ParameterizedTypeName.get(shown, generic.typeArguments().toArray(TypeName[]::new))
              : shown;
      code.addStatement("$1T $2L = ($1T) $3L", cast, object, variable);
    }
    String initial = "";
    if (struct.ownMembers().stream().anyMatch(member -> member.omit() == Member.Omit.INITIAL)) {
      initial = values.constant(shown, "INITIAL", CodeBlock.of("new $T()", shown));
    }
    for (Member member : struct.ownMembers()) {
      if (!member.writeOnly()) {
        Locals.Local local = locals.of(member);
        Declaration.Struct inner = struct.unwrappedBy(member).orElse(null);
        code.add(
            inner != null
                ? writeUnwrapped(local, inner, object)
                : local.isRest()
                    ? writeRest(local, struct, object)
                    : form.isTuple() ? writeElement(local, object) : write(local, object, initial));
      }
    }
    return code.build();
  }

  /** Declares the local variable only where the value is needed more than once. */
  private CodeBlock write(Locals.Local local, String object, String initial) {
    CodeBlock.Builder code = CodeBlock.builder();
    Member member = local.member();
    Transfer transfer = member.binding().transfer();
    TypeUse use = member.type();
    CodeBlock value = values.links().value(Java.name(object), member);
    if (transfer.holder() != Transfer.Holder.NONE) {
      return writeUndefinable(local, value);
    }
    if (transfer.cast() != null) {
      value =
          CodeBlock.of(
              "$T.cast(out, $L, $L, $T.class)",
              SpiTypes.BEANS,
              Java.string(member.name()),
              value,
              types.className(transfer.cast()));
    }
    if (transfer.content() != Member.Omit.NEVER && use.type() instanceof WireType.Dictionary map) {
      use = use.withType(new WireType.Dictionary(Container.MAP, map.key(), map.value()));
      value = filtered(value, map.value(), transfer.content());
    } else if (transfer.content() != Member.Omit.NEVER && use.is(ScalarKind.OBJECT)) {
      value = filtered("filterAny", value, use, transfer.content());
    }
    CodeBlock variable = Java.name(local.variable());
    Optional<CodeBlock> condition =
        member.omit() == Member.Omit.INITIAL
                && (transfer.asJackson() || member.binding().position() < 0)
            ? Optional.of(
                CodeBlock.of(
                    "!$T.deepEquals($L, $L)",
                    Objects.class,
                    variable,
                    values.links().value(Java.name(initial), member)))
            : omissions.isWritten(member, variable);
    // As with any constraint, a client leaves a null for the server to judge.
    boolean leavesNull = transfer.asJackson() && !use.acceptsNull() && !use.isPrimitive();
    if (use.mayBeAbsent() || condition.isPresent() || leavesNull) {
      code.addStatement("$T $L = $L", types.accepted(use.type()), local.variable(), value);
      value = variable;
    }
    if (leavesNull) {
      code.beginControlFlow("if ($L != null || out.checksConstraints())", variable);
    }
    boolean dialectDecides =
        isNullOptional(member) && !(condition.isPresent() && OmissionCode.leavesOutAbsent(member));
    if (dialectDecides) {
      // A null in place of an Optional is written, so that it is reported under its name.
      CodeBlock isPresent =
          use.nullable()
              ? ValueCode.isPresent(use, variable)
              : CodeBlock.of("$1L == null || $1L.isPresent()", variable);
      code.beginControlFlow("if ($L || out.writesNullMembers())", isPresent);
    }
    condition.ifPresent(written -> code.beginControlFlow("if ($L)", written));
    code.addStatement("out.name(NAMES, $L)", local.position());
    if (condition.isPresent() && use.mayBeAbsent() && OmissionCode.leavesOutAbsent(member)) {
      code.add(values.write(use.present(), ValueCode.present(use, value), local.variable()));
    } else {
      code.add(values.write(use, value, local.variable()));
    }
    condition.ifPresent(written -> code.endControlFlow());
    if (dialectDecides) {
      code.endControlFlow();
    }
    if (leavesNull && member.omit() == Member.Omit.NEVER) {
      code.nextControlFlow("else")
          .addStatement("out.name(NAMES, $L)", local.position())
          .addStatement("out.writeNull()");
    }
    return (leavesNull ? code.endControlFlow() : code).build();
  }

  /**
   * Whether it may be null, and leaving it out then means the same. Else a reader would take its
   * default.
   */
  private static boolean isNullOptional(Member member) {
    return member.type().mayBeAbsent()
        && !member.required()
        && member.presence() != Member.Presence.DEFAULTED
        && (member.defaultValue() == null || member.defaultValue().isNull());
  }

  private CodeBlock filtered(CodeBlock map, TypeUse content, Member.Omit omit) {
    return filtered(content.is(ScalarKind.OBJECT) ? "filterDeep" : "filter", map, content, omit);
  }

  private CodeBlock filtered(String method, CodeBlock value, TypeUse content, Member.Omit omit) {
    String entry = locals.fresh("content");
    CodeBlock kept = omissions.isKept(content.withNullable(true), omit, Java.name(entry));
    return CodeBlock.of("$T.$L($L, $L -> $L)", SpiTypes.BEANS, method, value, entry, kept);
  }

  /** In an array nothing is left out, and nothing has a name. */
  private CodeBlock writeElement(Locals.Local local, String object) {
    TypeUse use = local.member().type();
    CodeBlock value = values.links().value(Java.name(object), local.member());
    return CodeBlock.builder()
        .addStatement("$T $L = $L", types.accepted(use.type()), local.variable(), value)
        .add(values.write(use, Java.name(local.variable()), local.variable()))
        .build();
  }

  /** What is undefined is left out, whatever else is. */
  private CodeBlock writeUndefinable(Locals.Local local, CodeBlock holder) {
    String name = local.variable();
    boolean writesNull = local.member().omit() == Member.Omit.NEVER;
    CodeBlock.Builder code = CodeBlock.builder().addStatement("var $L = $L", name, holder);
    code.beginControlFlow("if ($1L != null && $1L.isPresent())", name)
        .addStatement("out.name(NAMES, $L)", local.position())
        .add(values.write(local.member().type(), CodeBlock.of("$L.get()", name), name));
    if (writesNull) {
      code.nextControlFlow("else if ($L == null && out.writesNullMembers())", name)
          .addStatement("out.name(NAMES, $L)", local.position())
          .addStatement("out.writeNull()");
    }
    return code.endControlFlow().build();
  }

  private CodeBlock writeUnwrapped(Locals.Local local, Declaration.Struct inner, String object) {
    Member holder = local.member();
    WireType.Named type = (WireType.Named) holder.type().type();
    CodeBlock.Builder code = CodeBlock.builder();
    code.addStatement(
        "$T $L = $L",
        types.accepted(type),
        local.variable(),
        values.links().value(Java.name(object), holder));
    code.beginControlFlow("if ($L != null)", local.variable())
        .add(writeAll(type, inner, local.variable()));
    if (!holder.type().nullable() || inner.members().stream().anyMatch(Member::required)) {
      code.nextControlFlow("else")
          .addStatement("out.name($L)", Java.string(holder.name()))
          .addStatement("throw out.violation($S)", "must not be null");
    }
    return code.endControlFlow().build();
  }

  private CodeBlock writeRest(Locals.Local local, Declaration.Struct struct, String object) {
    Member member = local.member();
    TypeUse content = member.type().type().arguments().get(1);
    Member.Omit omit = member.binding().transfer().content();
    CodeBlock map = values.links().value(Java.name(object), member);
    String entry = locals.fresh("entry");
    return CodeBlock.builder()
        .addStatement(
            "var $L = $L",
            local.variable(),
            omit == Member.Omit.NEVER ? map : filtered(map, content, omit))
        .beginControlFlow("if ($L != null)", local.variable())
        .beginControlFlow("for (var $L : $L.entrySet())", entry, local.variable())
        .addStatement(
            "$T.otherName(out, NAMES, $L, $L.getKey())",
            SpiTypes.BEANS,
            struct.members().size() + struct.form().constants().size(),
            entry)
        .add(values.write(content, CodeBlock.of("$L.getValue()", entry), "other"))
        .endControlFlow()
        .endControlFlow()
        .build();
  }
}
