package io.stubwright.processor.read;

import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.diagnostic.Finding;
import io.stubwright.processor.read.diagnostic.Problem;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;

/**
 * Finds the annotations of a contract that stand on a class, where no service would see them. A
 * rule on the implementation would otherwise leave its method open to all.
 */
public final class ImplementationCheck {
  /** The annotations that mean something only in an interface. */
  public static final Set<String> ANNOTATIONS =
      Stream.of(
              "Cookie",
              "Header",
              "Method",
              "Notification",
              "Param",
              "Params",
              "RateLimit",
              "ReadOnly",
              "Requires")
          .map(name -> "io.stubwright.Rpc" + name)
          .collect(Collectors.toUnmodifiableSet());

  private ImplementationCheck() {}

  public static Optional<Finding> check(Element element, TypeElement annotation) {
    TypeElement owner = Mirrors.owner(element);
    if (owner.getKind() == ElementKind.INTERFACE) {
      return Optional.empty();
    }
    String where = Mirrors.name(owner) + (element.equals(owner) ? "" : "." + Mirrors.name(element));
    String found =
        where + ": @" + Mirrors.name(annotation) + " has no effect outside the service's interface";
    return Optional.of(new Finding(Problem.MISPLACED_ANNOTATION, found, element));
  }
}
