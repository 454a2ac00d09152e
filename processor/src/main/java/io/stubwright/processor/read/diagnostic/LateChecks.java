package io.stubwright.processor.read.diagnostic;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.TypeUse;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Checks that need every declaration of a service, and so wait until all have been read. */
public final class LateChecks {
  private final List<Consumer<Catalog>> checks = new ArrayList<>();

  public void add(Consumer<Catalog> check) {
    checks.add(check);
  }

  /** A check that meets a class with mistakes ends there, since it could only repeat them. */
  public void run(Catalog catalog, List<Mistake> mistakes) {
    Set<String> broken =
        mistakes.stream()
            .filter(Mistake::isOfBinding)
            .map(Mistake::owner)
            .filter(Objects::nonNull)
            .map(owner -> owner.getQualifiedName().toString())
            .collect(Collectors.toSet());
    Map<ClassName, Declaration> sound = new LinkedHashMap<>(catalog.declarations());
    sound
        .values()
        .removeIf(
            declaration ->
                broken.contains(declaration.head().javaClass().canonicalName())
                    || declaration.uses().stream().anyMatch(LateChecks::isBroken));
    Catalog known = new Catalog(sound);
    for (Consumer<Catalog> check : checks) {
      try {
        check.accept(known);
      } catch (Catalog.Undeclared skipped) {
        if (mistakes.isEmpty()) {
          throw skipped;
        }
      }
    }
  }

  /** Whether a type in it has been reported. */
  public static boolean isBroken(TypeUse use) {
    return use.type().equals(Findings.BROKEN_TYPE)
        || use.type().arguments().stream().anyMatch(LateChecks::isBroken);
  }
}
