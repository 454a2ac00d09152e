package io.stubwright.processor.emit.codec.object;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.emit.codec.value.LinkageCode;
import io.stubwright.processor.emit.codec.value.NamesCode;
import io.stubwright.processor.emit.codec.value.ValueCode;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.ObjectForm;
import io.stubwright.processor.model.Transfer;
import io.stubwright.processor.model.WireType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The code that makes an object from the local variables that hold its members. */
final class CreationCode {
  private final JavaTypes types;
  private final ValueCode values;
  private final Locals locals;
  private final AssignmentCode assignments;
  private final SetterOrderCode order;

  CreationCode(
      JavaTypes types,
      ValueCode values,
      Locals locals,
      AssignmentCode assignments,
      SetterOrderCode order) {
    this.types = types;
    this.values = values;
    this.locals = locals;
    this.assignments = assignments;
    this.order = order;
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
    List<Locals.Local> set = new ArrayList<>();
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
                          ((WireType.Named) member.type().type()).stripped(),
                          inner,
                          local.variable(),
                          false)));
      if (struct.creator().hasDefault(member.binding().position())) {
        arguments.put(member.binding().position(), AssignmentCode.orDefault(local));
        assignments.checkInitial(struct, local, object).ifPresent(checks::add);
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
                    AssignmentCode.held(local),
                    values
                        .links()
                        .get(
                            Java.name(initial),
                            Objects.requireNonNull(member.binding().getter()),
                            member.type()))
                : AssignmentCode.argument(local));
      } else {
        set.add(local);
        assignments.checkInitial(struct, local, object).ifPresent(checks::add);
      }
    }
    for (Declaration.Assertion assertion : struct.assertions()) {
      checks.addStatement(values.checks().check(assertion, object));
    }
    CodeBlock setters = order.set(struct, set, target);
    List<CodeBlock> list = List.copyOf(arguments.values());
    boolean mayBeNull = struct.creator().factory() != null;
    if (indirect == null) {
      CodeBlock creation = values.links().create(type, struct.creator(), list);
      if (returns && setters.isEmpty() && checks.isEmpty() && !mayBeNull) {
        return code.addStatement("return $L", creation).build();
      }
      code.addStatement("$T $L = $L", types.made(type), object, creation);
      code.add(mayBeNull ? refuseNull(object) : CodeBlock.of("")).add(setters);
    } else {
      code.addStatement("var $L = $L", target, start(type, indirect, struct.creator(), list));
      code.add(setters);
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

  /** A bare null could fit more than one creator. */
  private static CodeBlock blank(TypeName ignored) {
    return ignored.isPrimitive() || ignored.equals(ClassName.OBJECT)
        ? Java.zero(ignored)
        : CodeBlock.of("($T) null", ignored);
  }
}
