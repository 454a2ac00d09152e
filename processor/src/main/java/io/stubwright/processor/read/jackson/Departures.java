package io.stubwright.processor.read.jackson;

import io.stubwright.processor.model.ObjectForm;
import io.stubwright.processor.model.Transfer;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.property.Slot;
import io.stubwright.processor.read.property.UserClass;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Notes where the layout of a class leaves generated code unable to do just what Jackson does. */
final class Departures {
  /** The class that it writes has no other getters than the abstract one. */
  private static final String AUTO_VALUE = "com.google.auto.value.AutoValue";

  private Departures() {}

  static void note(
      Introspection tools,
      UserClass declared,
      UserClass shown,
      Assembly.@Nullable Plan plan,
      Site site) {
    if (Mirrors.isAbstract(shown.element())
        && Jackson.writtenAs(declared.annotations()).isEmpty()
        && AnnotationUse.find(shown.annotations(), AUTO_VALUE).isEmpty()) {
      tools
          .findings()
          .depart(
              site,
              "it is written by its own getters, and Jackson writes those of each value's class");
    }
    if (plan != null
        && plan.order() == ObjectForm.SetterOrder.REVERSED_UNTIL_CREATED
        && losesMembers(tools, plan.taken().slots)) {
      tools
          .findings()
          .depart(
              site,
              "Jackson may lose a member, depending on where it stands among those of the creator");
    }
  }

  /**
   * Before a creator has all its members, Jackson drops the copy that a builder's setter returns.
   * After that, it gives all that is left to the unwrapped objects.
   */
  private static boolean losesMembers(Introspection tools, List<Slot> slots) {
    boolean unwraps = slots.stream().anyMatch(Departures::isUnwrapped);
    return slots.stream()
        .filter(slot -> !slot.port().isParameter() && !isUnwrapped(slot))
        .map(Slot::port)
        .anyMatch(
            port ->
                unwraps
                    || (port.store() == Transfer.Store.CHAIN
                        && tools.bodies().fieldSetBy(port.element()).isEmpty()));
  }

  private static boolean isUnwrapped(Slot slot) {
    return Jackson.find(slot.reading(), "JsonUnwrapped")
        .filter(a -> a.flag("enabled", true))
        .isPresent();
  }
}
