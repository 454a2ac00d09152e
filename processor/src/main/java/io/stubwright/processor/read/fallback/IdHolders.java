package io.stubwright.processor.read.fallback;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.model.service.Method;
import io.stubwright.processor.model.service.Param;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.diagnostic.Mistake;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The classes that have object ids, and all that hold one. An id counts within the value that
 * Jackson is handed, so it must get the outermost of them.
 */
final class IdHolders {
  private final Set<String> names = new LinkedHashSet<>();

  /** Takes in one reading, and returns the qualified names of all that are known. */
  Set<String> learn(List<Mistake> mistakes, Catalog catalog, List<Method> methods) {
    // The members of such a class are parameters, and Jackson cannot be handed those together.
    Set<ClassName> paramsObjects = new HashSet<>();
    for (Method method : methods) {
      for (Param param : method.params(Param.Place.WHOLE)) {
        if (param.type().type() instanceof WireType.Named named) {
          paramsObjects.add(named.name());
        }
      }
    }
    for (Mistake mistake : mistakes) {
      if (mistake.found().contains("@JsonIdentityInfo")) {
        Handover.culprit(mistake).map(Mirrors::qualified).ifPresent(names::add);
      }
    }
    for (int before = 0; before != names.size(); ) {
      before = names.size();
      for (Declaration declaration : catalog.declarations().values()) {
        if (!paramsObjects.contains(declaration.head().name())
            && declaration.uses().stream().anyMatch(this::holds)) {
          names.add(declaration.head().javaClass().canonicalName());
        }
      }
    }
    return names;
  }

  boolean contains(String className) {
    return names.contains(className);
  }

  private boolean holds(TypeUse use) {
    WireType type = use.type();
    return (type instanceof WireType.Named named && holds(named.name()))
        || (type instanceof WireType.Custom custom && custom.isHanded() && holds(custom.javaType()))
        || type.arguments().stream().anyMatch(this::holds);
  }

  private boolean holds(TypeName type) {
    return type instanceof ParameterizedTypeName generic
        ? holds(generic.rawType()) || generic.typeArguments().stream().anyMatch(this::holds)
        : type instanceof ClassName name && contains(name.canonicalName());
  }
}
