package io.stubwright.processor.typescript;

import io.stubwright.processor.model.Doc;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.Transfer;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.model.service.Method;
import io.stubwright.processor.model.service.Param;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A member of an object, or a parameter: in TypeScript both are properties. */
record Field(
    String name,
    TypeUse type,
    boolean optional,
    boolean readOnly,
    @Nullable JsonNode defaultValue,
    boolean defaultInCode,
    boolean varargs,
    Doc doc) {

  static Field of(Param param, Method method) {
    boolean last = param.equals(method.params().get(method.params().size() - 1));
    return new Field(
        param.name(),
        param.type(),
        !param.required(),
        false,
        param.defaultValue(),
        param.defaultInCode(),
        last && method.varargs() && param.type().type() instanceof WireType.Sequence,
        param.doc());
  }

  static Field of(Member member) {
    // A type variable may stand for a type that has a value for absence, which is then left out.
    boolean mayBeLeftOut =
        member.omit() == Member.Omit.EMPTY
            || (member.omit() != Member.Omit.NEVER
                && member.type().type() instanceof WireType.Variable);
    return new Field(
        member.name(),
        member.type(),
        !member.required() || member.computed() || mayBeLeftOut,
        member.computed(),
        member.defaultValue(),
        member.presence() == Member.Presence.DEFAULTED
            || member.binding().transfer().holder() == Transfer.Holder.JSON_NULLABLE,
        false,
        member.doc());
  }

  /** Its lines in an interface. */
  String property(Types types) {
    List<String> rules = new ArrayList<>();
    type.present().constraints().forEach(rule -> rules.add(SourceText.prose(rule.message())));
    return SourceText.comment(
            doc,
            rules.isEmpty() ? List.of() : List.of("It " + String.join(", and ", rules) + "."),
            defaultValue == null
                ? List.of()
                : List.of("@defaultValue " + SourceText.prose("`" + defaultValue + "`")))
        + (readOnly ? "readonly " : "")
        + SourceText.key(name)
        + (optional ? "?: " : ": ")
        + types.of(type).type()
        + ";";
  }

  /** Its line in the list that a codec is made from. */
  String spec(Types types) {
    return "{ name: %s, codec: %s%s%s%s%s },"
        .formatted(
            SourceText.literal(name),
            types.of(type).codec(),
            optional ? ", optional: true" : "",
            defaultValue == null ? "" : ", default: " + SourceText.literal(defaultValue.toString()),
            defaultInCode ? ", defaultInCode: true" : "",
            varargs ? ", varargs: true" : "");
  }
}
