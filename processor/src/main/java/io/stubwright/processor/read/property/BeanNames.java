package io.stubwright.processor.read.property;

import java.util.Optional;

/** The names of getters and setters, as JavaBeans has them. */
public final class BeanNames {
  private BeanNames() {}

  /** What follows a prefix such as {@code get}, if the name has it. */
  static Optional<String> stem(String name, String prefix) {
    return name.startsWith(prefix)
            && name.length() > prefix.length()
            && !Character.isLowerCase(name.charAt(prefix.length()))
        ? Optional.of(name.substring(prefix.length()))
        : Optional.empty();
  }

  public static String ofGetter(String method) {
    return stem(method, "is")
        .or(() -> stem(method, "get"))
        .map(BeanNames::decapitalized)
        .orElse(method);
  }

  public static String capitalized(String name) {
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  /** As JavaBeans has it: {@code URL} stays. */
  public static String decapitalized(String stem) {
    return stem.length() > 1 && Character.isUpperCase(stem.charAt(1))
        ? stem
        : Character.toLowerCase(stem.charAt(0)) + stem.substring(1);
  }
}
