package io.stubwright.processor.read.declaration;

import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.property.UserClass;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Reads the {@code order} of an {@code RpcUntagged} type, and of those among its arms. */
final class ArmOrder {
  private final Symbols symbols;
  private final Map<String, UserClass> arms;
  private final List<AnnotationUse> own;

  /** Takes the class of each arm by its name, and the root's own annotations. */
  ArmOrder(Symbols symbols, Map<String, UserClass> arms, List<AnnotationUse> own) {
    this.own = own;
    this.symbols = symbols;
    this.arms = arms;
  }

  /** Reports what the root's own annotation lists, and is no arm. */
  void check(Findings findings, Site site) {
    for (String listed : orders(own).flatMap(List::stream).toList()) {
      if (arms.values().stream().noneMatch(arm -> isOf(arm, listed))) {
        findings.report(
            Problem.BAD_SHAPE, site, "its order lists " + listed + ", which is none of its arms");
      }
    }
  }

  /** The arms that are declared to come before this one. */
  List<String> before(String name) {
    UserClass arm = Objects.requireNonNull(arms.get(name));
    return arms.entrySet().stream()
        .filter(other -> compare(other.getValue(), arm) < 0)
        .map(Map.Entry::getKey)
        .toList();
  }

  /**
   * By the root's order if that names both, since they may be arms of other unions too. Else by the
   * innermost type above both whose order tells them apart.
   */
  private int compare(UserClass one, UserClass other) {
    List<String> both = Stream.of(one, other).map(arm -> Mirrors.qualified(arm.element())).toList();
    return Stream.concat(
            orders(own).filter(order -> order.containsAll(both)),
            orders(one.annotations()).filter(orders(other.annotations()).toList()::contains))
        .mapToInt(order -> Integer.compare(rank(one, order), rank(other, order)))
        .filter(sign -> sign != 0)
        .findFirst()
        .orElse(0);
  }

  private int rank(UserClass arm, List<String> order) {
    return (int) order.stream().takeWhile(listed -> !isOf(arm, listed)).count();
  }

  private boolean isOf(UserClass arm, String className) {
    return symbols.isSubtype(arm.element().asType(), className);
  }

  private static Stream<List<String>> orders(List<AnnotationUse> annotations) {
    return annotations.stream()
        .filter(annotation -> annotation.isRpc() && annotation.simpleName().equals("RpcUntagged"))
        .map(annotation -> annotation.list("order", String.class));
  }
}
