package io.stubwright.processor.read.declaration;

import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.ObjectForm;
import io.stubwright.processor.model.Transfer;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.format.Format;
import io.stubwright.processor.read.property.UserClass;
import java.util.List;

/** Applies the {@code RpcTuple} or {@code JsonFormat} of a class that has members. */
final class Tuples {
  private Tuples() {}

  /** The struct as an array, if that is asked for. */
  static Declaration.Struct shape(
      Declaration.Struct struct, UserClass type, Findings findings, Site site) {
    List<Format> formats =
        type.annotations().stream().map(annotation -> Format.of(List.of(annotation))).toList();
    if (formats.stream().anyMatch(format -> format.enables("ACCEPT_CASE_INSENSITIVE_PROPERTIES"))) {
      String found = "@JsonFormat(with = ACCEPT_CASE_INSENSITIVE_PROPERTIES) is not honoured";
      findings.report(Problem.UNSUPPORTED_JACKSON, site, found);
    }
    boolean isOurs = AnnotationUse.rpc(type.annotations(), "RpcTuple").isPresent();
    if (!isOurs
        && formats.stream()
            .filter(f -> !f.shape().equals("ANY"))
            .limit(1)
            .noneMatch(Format::isArray)) {
      return struct;
    }
    // Jackson numbers the members that it reads apart from those that it writes.
    boolean isRegular =
        struct.members().stream().dropWhile(member -> !member.computed()).allMatch(Member::computed)
            && (!isOurs
                || struct.obstacle().isPresent()
                || struct.members().stream().noneMatch(Member::computed))
            && struct.members().stream().allMatch(Tuples::isAlwaysThere)
            && type.parts().stream()
                .noneMatch(part -> Jackson.find(part.annotations(), "JsonUnwrapped").isPresent());
    if (!isRegular || struct.tag() != null || struct.form().rest() != null) {
      String found = " is honoured only where each member is read and written, and no tag is";
      findings.report(
          isOurs ? Problem.BAD_SHAPE : Problem.UNSUPPORTED_JACKSON,
          site,
          (isOurs ? "@RpcTuple" : "shape = ARRAY") + found);
    }
    return struct.with(
        struct.members(),
        struct
            .form()
            .in(isOurs ? ObjectForm.Brackets.CLOSED_ARRAY : ObjectForm.Brackets.OPEN_ARRAY));
  }

  private static boolean isAlwaysThere(Member member) {
    return !member.writeOnly()
        && member.binding().transfer().holder() == Transfer.Holder.NONE
        && member.binding().transfer().cast() == null
        && (member.omit() == Member.Omit.NEVER
            || member.omit() == Member.Omit.NULL
            || member.omit() == Member.Omit.ABSENT);
  }
}
