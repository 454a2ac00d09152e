package io.stubwright.processor.emit.codec.value;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Linkage;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The calls of one generated class to getters and creators, also to those that Java cannot name.
 */
public final class LinkageCode {
  private static final ClassName CALL = SpiTypes.CHECKS.peerClass("KotlinCall");

  /** The argument that asks for a parameter's default value. */
  public static final CodeBlock DEFAULT = CodeBlock.of("$T.DEFAULT", CALL);

  private final JavaTypes types;
  private final ValueCode values;
  private final Map<Linkage, String> constants = new HashMap<>();

  LinkageCode(JavaTypes types, ValueCode values) {
    this.types = types;
    this.values = values;
  }

  /** An expression for what a getter or field gives, whether or not Java can name it. */
  public CodeBlock get(CodeBlock object, Member.Accessor getter, TypeUse type) {
    Linkage linkage = getter.linkage();
    return linkage == null
        ? CodeBlock.of(getter.isField() ? "$L.$L" : "$L.$L()", object, getter.name())
        : call(linkage, types.accepted(type.type()), List.of(object));
  }

  /** An expression for the member's value, as the member's own type. */
  public CodeBlock value(CodeBlock object, Member member) {
    CodeBlock got = get(object, Objects.requireNonNull(member.binding().getter()), member.type());
    return member.binding().getterWraps() ? CodeBlock.of("$L.orElse(null)", got) : got;
  }

  /** An expression that calls the class's own constructor or static method. */
  public CodeBlock create(
      WireType.Named type, Declaration.Creator creator, List<CodeBlock> arguments) {
    Linkage linkage = creator.linkage();
    if (linkage != null) {
      return call(linkage, types.made(type), arguments);
    }
    CodeBlock list = Java.list(arguments);
    return creator.factory() == null
        ? CodeBlock.of("new $T($L)", types.made(type), list)
        : CodeBlock.of("$T.$L($L)", types.className(type.name()), creator.factory(), list);
  }

  /** An expression of this type. A receiver is the first argument. */
  public CodeBlock call(Linkage linkage, TypeName result, List<CodeBlock> arguments) {
    if (linkage.kind() == Linkage.Kind.INSTANCE) {
      return CodeBlock.of("$T.INSTANCE", types.className(linkage.owner()));
    } else if (linkage.isUnsigned()) {
      return unsigned(linkage, result, arguments.get(0));
    }
    return call(linkage, "call", result.box(), arguments);
  }

  /** An expression that lets checked exceptions through. */
  public CodeBlock invoke(Linkage linkage, List<CodeBlock> arguments) {
    return call(linkage, "invoke", ClassName.OBJECT, arguments);
  }

  private CodeBlock call(Linkage linkage, String verb, TypeName result, List<CodeBlock> arguments) {
    String constant = constants.computeIfAbsent(linkage, this::declare);
    return CodeBlock.of(
        "$L.<$T>$L(new $T[] {$L})", constant, result, verb, Object.class, Java.list(arguments));
  }

  /** The wire has the number itself, in a wider type than the one that holds its bits. */
  private CodeBlock unsigned(Linkage linkage, TypeName result, CodeBlock argument) {
    String signed = linkage.owner().simpleName().substring(1);
    String primitive = Character.toLowerCase(signed.charAt(0)) + signed.substring(1);
    ClassName box = ClassName.get("java.lang", signed.replace("Int", "Integer"));
    if (linkage.kind() == Linkage.Kind.STATIC) {
      CodeBlock bits =
          signed.equals("Long")
              ? CodeBlock.of("$L.longValue()", argument)
              : CodeBlock.of("($L) $L", primitive, argument);
      return call(linkage, "call", result, List.of(bits));
    }
    CodeBlock bits = call(linkage, "call", box, List.of(argument));
    return signed.equals("Long")
        ? CodeBlock.of("$T.unsigned($L)", CALL, bits)
        : CodeBlock.of("$T.toUnsignedLong($L)", box, bits);
  }

  private String declare(Linkage linkage) {
    CodeBlock.Builder code =
        CodeBlock.builder()
            .add(
                "$1T.of($2T.lookup(),$W$1T.Kind.$3L,$W$4T.class,$W$5L,$W$6L)",
                CALL,
                MethodHandles.class,
                linkage.kind(),
                types.className(linkage.owner()),
                Java.string(linkage.name()),
                Java.string(linkage.descriptor()));
    new TreeMap<>(linkage.unboxed())
        .forEach((at, type) -> code.add("$Z.unboxing($L, $T.class)", at, types.className(type)));
    Linkage.Box box = linkage.boxed();
    if (box != null) {
      code.add("$Z.boxing($T.class, $L)", types.className(box.type()), box.nullable());
    }
    String wish = linkage.name().replace("<init>", "create").replaceFirst("(?<=.)[-$].*", "");
    return values.constant(CALL, Java.constantCase(wish), code.build());
  }
}
