package io.stubwright.processor.emit.codec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.ObjectForm;
import io.stubwright.processor.model.Transfer;
import io.stubwright.processor.model.WireType;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The code that makes an object from the local variables that hold its members. */
final class CreationCode {
  private final JavaTypes types;
  private final ValueCode values;
  private final Locals locals;

  CreationCode(JavaTypes types, ValueCode values, Locals locals) {
    this.types = types;
    this.values = values;
    this.locals = locals;
  }

  /** Statements that return the object. */
  CodeBlock returning(WireType.Named type, Declaration.Struct struct, String object) {
    return create(type, struct, object, true);
  }

  private CodeBlock create(
      WireType.Named type, Declaration.Struct struct, String object, boolean returns) {
    ObjectForm.Indirect indirect =
        struct.form().making() instanceof ObjectForm.Indirect other ? other : null;
    String target = indirect == null ? object : locals.fresh("builder");
    CodeBlock.Builder code = CodeBlock.builder();
    CodeBlock.Builder setters = CodeBlock.builder();
    CodeBlock.Builder checks = CodeBlock.builder();
    Map<Integer, CodeBlock> arguments = new TreeMap<>();
    struct
        .creator()
        .ignored()
        .forEach(
            (position, blank) ->
                arguments.put(
                    position,
                    struct.creator().hasDefault(position) ? LinkageCode.DEFAULT : blank(blank)));
    String initial = "";
    for (Member member : struct.ownMembers()) {
      if (member.computed()) {
        continue;
      }
      Locals.Local local = locals.of(member);
      struct
          .unwrappedBy(member)
          .ifPresent(
              inner ->
                  code.add(
                      create(
                          Codecs.stripped((WireType.Named) member.type().type()),
                          inner,
                          local.variable(),
                          false)));
      if (struct.creator().hasDefault(member.binding().position())) {
        arguments.put(member.binding().position(), orDefault(local));
        checkInitial(struct, local, object).ifPresent(checks::add);
      } else if (member.binding().setter() == null) {
        boolean orInitial =
            member.binding().transfer().store() == Transfer.Store.OR_INITIAL
                && !member.writeOnly()
                && member.defaultValue() == null
                && local.position() >= 0;
        if (orInitial && initial.isEmpty()) {
          initial = locals.fresh("initial");
          code.addStatement("$1T $2L = new $1T()", types.made(type), initial);
        }
        arguments.put(
            member.binding().position(),
            orInitial
                ? CodeBlock.of(
                    "$L ? $L : $L",
                    NamesCode.wasSeen(local.position()),
                    held(local),
                    values
                        .links()
                        .get(
                            Java.name(initial),
                            Objects.requireNonNull(member.binding().getter()),
                            member.type()))
                : argument(local));
      } else {
        setters.add(set(local, target));
        checkInitial(struct, local, object).ifPresent(checks::add);
      }
    }
    for (Declaration.Assertion assertion : struct.assertions()) {
      checks.addStatement(values.check(assertion, object));
    }
    List<CodeBlock> list = List.copyOf(arguments.values());
    boolean mayBeNull = struct.creator().factory() != null;
    if (indirect == null) {
      CodeBlock creation = values.links().create(type, struct.creator(), list);
      if (returns && setters.isEmpty() && checks.isEmpty() && !mayBeNull) {
        return code.addStatement("return $L", creation).build();
      }
      code.addStatement("$T $L = $L", types.made(type), object, creation);
      code.add(mayBeNull ? refuseNull(object) : CodeBlock.of("")).add(setters.build());
    } else {
      code.addStatement("var $L = $L", target, start(type, indirect, struct.creator(), list));
      code.add(setters.build());
      code.addStatement(
          "$T $L = $L", types.made(type), object, finish(type, indirect.finish(), target));
      code.add(refuseNull(object));
    }
    code.add(checks.build());
    return returns ? code.addStatement("return $L", object).build() : code.build();
  }

  private CodeBlock start(
      WireType.Named type,
      ObjectForm.Indirect making,
      Declaration.Creator creator,
      List<CodeBlock> all) {
    CodeBlock typeArguments =
        making.generic() && types.made(type) instanceof ParameterizedTypeName made
            ? made.typeArguments().stream()
                .map(a -> CodeBlock.of("$T", a))
                .collect(CodeBlock.joining(", ", "<", ">"))
            : CodeBlock.of("");
    ClassName host = types.className(making.host());
    if (creator.linkage() != null) {
      TypeName made =
          making.generic() && types.made(type) instanceof ParameterizedTypeName generic
              ? ParameterizedTypeName.get(host, generic.typeArguments().toArray(TypeName[]::new))
              : host;
      return values.links().call(creator.linkage(), made, all);
    }
    String factory = creator.factory();
    CodeBlock arguments = Java.list(all);
    return factory == null
        ? CodeBlock.of("new $T$L($L)", host, typeArguments, arguments)
        : CodeBlock.of("$T.$L$L($L)", host, typeArguments, factory, arguments);
  }

  private CodeBlock finish(
      WireType.Named type, ObjectForm.@Nullable Finish finish, String builder) {
    if (finish == null) {
      return Java.name(builder);
    } else if (finish.host() == null) {
      return CodeBlock.of("$T.build($L::$L)", SpiTypes.REFUSALS, builder, finish.method());
    }
    ClassName host = types.className(finish.host());
    return finish.method() == null
        ? CodeBlock.of("new $T$L($L)", host, type.arguments().isEmpty() ? "" : "<>", builder)
        : CodeBlock.of(
            "$T.build(() -> $T.$L($L))", SpiTypes.REFUSALS, host, finish.method(), builder);
  }

  private static CodeBlock refuseNull(String object) {
    return CodeBlock.builder()
        .beginControlFlow("if ($L == null)", object)
        .addStatement("in.fault($S)", "is not valid")
        .addStatement("return null")
        .endControlFlow()
        .build();
  }

  private static CodeBlock argument(Locals.Local local) {
    CodeBlock value = held(local);
    return local.member().binding().transfer().holder() == Transfer.Holder.NONE
        ? value
        : CodeBlock.of(
            "$L ? $L : $T.undefined()",
            NamesCode.wasSeen(local.position()),
            value,
            MemberCode.JSON_NULLABLE);
  }

  private static CodeBlock orDefault(Locals.Local local) {
    return came(local)
        .map(came -> CodeBlock.of("$L ? $L : $L", came, held(local), LinkageCode.DEFAULT))
        .orElse(held(local));
  }

  private static CodeBlock held(Locals.Local local) {
    return local.member().binding().transfer().holder() == Transfer.Holder.NONE
        ? Java.name(local.variable())
        : CodeBlock.of("$T.of($L)", MemberCode.JSON_NULLABLE, local.variable());
  }

  private CodeBlock set(Locals.Local local, String target) {
    Member member = local.member();
    Member.Accessor setter = Objects.requireNonNull(member.binding().setter());
    Transfer.Store store = member.binding().transfer().store();
    String assign = store == Transfer.Store.CHAIN ? target + " = " : "";
    CodeBlock.Builder code = CodeBlock.builder();
    if (store == Transfer.Store.ADD || store == Transfer.Store.REPLACE) {
      CodeBlock got = values.links().get(Java.name(target), setter, member.type());
      code.addStatement(
          "$T.$L($L, $L, $L)",
          SpiTypes.BEANS,
          store == Transfer.Store.ADD ? "add" : "replace",
          got,
          got,
          local.variable());
    } else if (setter.linkage() != null) {
      code.addStatement(
          values
              .links()
              .call(setter.linkage(), ClassName.OBJECT, List.of(Java.name(target), held(local))));
    } else if (local.isRest() && setter.isField()) {
      code.beginControlFlow("if ($L.$L == null)", target, setter.name())
          .addStatement("$L.$L = $L", target, setter.name(), local.variable())
          .nextControlFlow("else")
          .addStatement("$L.$L.putAll($L)", target, setter.name(), local.variable())
          .endControlFlow();
    } else if (local.isRest()) {
      String entry = locals.fresh("entry");
      code.beginControlFlow("for (var $L : $L.entrySet())", entry, local.variable())
          .addStatement(
              "$1L$2L.$3L($4L.getKey(), $4L.getValue())", assign, target, setter.name(), entry)
          .endControlFlow();
    } else {
      code.addStatement(
          setter.isField() ? "$L$L.$L = $L" : "$L$L.$L($L)",
          assign,
          target,
          setter.name(),
          held(local));
    }
    return came(local)
        .map(
            came ->
                CodeBlock.builder()
                    .beginControlFlow("if ($L)", came)
                    .add(code.build())
                    .endControlFlow())
        .orElse(code)
        .build();
  }

  /** The condition under which there is a value to set, unless there always is. */
  private static Optional<CodeBlock> came(Locals.Local local) {
    Member member = local.member();
    if (local.isRest()) {
      return Optional.of(CodeBlock.of("!$L.isEmpty()", local.variable()));
    }
    boolean always = local.position() < 0 || member.required() || member.defaultValue() != null;
    if (local.skipped() == null) {
      return always ? Optional.empty() : Optional.of(NamesCode.wasSeen(local.position()));
    }
    CodeBlock taken = CodeBlock.of("!$L", local.skipped());
    return Optional.of(
        always ? taken : CodeBlock.of("$L && $L", NamesCode.wasSeen(local.position()), taken));
  }

  /**
   * A member that did not come keeps its initial value, which the constraints must hold for too.
   */
  private Optional<CodeBlock> checkInitial(
      Declaration.Struct struct, Locals.Local local, String object) {
    Member member = local.member();
    if (member.type().constraints().isEmpty()
        || member.writeOnly()
        || local.isRest()
        || member.binding().transfer().holder() != Transfer.Holder.NONE
        || member.binding().transfer().cast() != null) {
      return Optional.empty();
    }
    ClassName implementation = struct.form().implementation();
    CodeBlock owner =
        implementation == null
            ? Java.name(object)
            : CodeBlock.of("(($T) $L)", types.className(implementation), object);
    CodeBlock value = values.links().value(owner, member);
    return came(local)
        .map(
            came ->
                CodeBlock.builder()
                    .beginControlFlow("if (!($L))", came)
                    .addStatement(
                        values.check(member.type(), member.name(), value, local.variable()))
                    .endControlFlow()
                    .build());
  }

  /** A bare null could fit more than one creator. */
  private static CodeBlock blank(TypeName ignored) {
    return ignored.isPrimitive() || ignored.equals(ClassName.OBJECT)
        ? Java.zero(ignored)
        : CodeBlock.of("($T) null", ignored);
  }
}
