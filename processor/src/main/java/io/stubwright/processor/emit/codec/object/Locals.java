package io.stubwright.processor.emit.codec.object;

import io.stubwright.processor.emit.codec.value.NamesCode;
import io.stubwright.processor.emit.syntax.Identifiers;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.ObjectForm;
import io.stubwright.processor.model.Transfer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The local variables of a struct's codec: one for each member, also of unwrapped objects. */
final class Locals {
  /**
   * The variable that holds a member.
   *
   * @param position among the names; -1 for an unwrapped object, and for the rest
   * @param skipped the variable that says that a null came which is not to be set
   */
  record Local(
      Member member, int position, String variable, boolean isRest, @Nullable String skipped) {}

  private final Identifiers variables;
  private final Map<Member, Local> byMember = new LinkedHashMap<>();
  private final Map<ObjectForm.Constant, Integer> constants = new LinkedHashMap<>();

  Locals(Identifiers variables, NamesCode names, Declaration.Struct struct) {
    this.variables = variables;
    for (Member member : struct.members()) {
      int position = names.add(member.name(), member.aliases(), member.required());
      String variable = variables.variable(member.binding().javaName());
      boolean skips =
          (member.binding().setter() != null
                  || struct.creator().hasDefault(member.binding().position()))
              && member.binding().transfer().skips().contains(Transfer.Skip.NULL);
      byMember.put(
          member,
          new Local(member, position, variable, false, skips ? fresh(variable + "IsNull") : null));
    }
    struct
        .form()
        .constants()
        .forEach(c -> constants.put(c, names.add(c.name(), List.of(), c.required())));
    ObjectForm.Rest rest = struct.form().rest();
    if (rest != null) {
      byMember.put(rest.entries(), new Local(rest.entries(), -1, fresh("others"), true, null));
    }
  }

  /** An unwrapped object gets a new variable each time that it is asked for. */
  Local of(Member member) {
    Local local = byMember.get(member);
    return local != null
        ? local
        : new Local(member, -1, fresh(member.binding().javaName()), false, null);
  }

  /** The members that need no variable, and their positions among the names. */
  Map<ObjectForm.Constant, Integer> constants() {
    return constants;
  }

  String fresh(String wish) {
    return variables.variable(wish);
  }
}
