package io.stubwright.processor.read.declaration;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Conversion;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.ObjectForm;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.model.service.Method;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Remark;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.property.Obstacles;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Lets a class that cannot be made through, as long as no server has to read it. */
public final class ResultOnlyCheck {
  private record Unmade(Obstacles obstacles, Site site) {}

  private final Findings findings;
  private final boolean hasFallback;
  private final Map<ClassName, Unmade> classes = new LinkedHashMap<>();

  /** A fallback can read what generated code cannot, so for it every such class is reported. */
  public ResultOnlyCheck(Findings findings, boolean hasFallback) {
    this.findings = findings;
    this.hasFallback = hasFallback;
  }

  /** The member of a class with these obstacles. Empty if it then goes neither way. */
  Optional<Member> limit(Member member, Obstacles obstacles) {
    return obstacles.isEmpty() || hasFallback ? Optional.of(member) : member.limited(true, false);
  }

  void note(ClassName name, Obstacles obstacles, Site site) {
    if (!obstacles.isEmpty()) {
      classes.put(name, new Unmade(obstacles, site));
    }
  }

  /** Notes a class that cannot be made from the one value that it travels as. */
  Conversion impossible(ClassName name, Problem problem, Site site, String found) {
    Obstacles obstacles = new Obstacles();
    obstacles.add(problem, site, found);
    note(name, obstacles, site);
    return new Conversion.Impossible(found);
  }

  /** Reports the classes that the parameters need, and remarks on the others. */
  public void run(Catalog catalog, List<Method> methods) {
    Set<ClassName> needed = new HashSet<>();
    Deque<TypeUse> waiting = new ArrayDeque<>();
    methods.forEach(method -> method.params().forEach(param -> waiting.add(param.type())));
    while (!waiting.isEmpty()) {
      follow(catalog, waiting.remove(), needed, waiting);
    }
    classes.forEach(
        (name, unmade) -> {
          if (hasFallback || needed.contains(name)) {
            unmade.obstacles().reportTo(findings);
          } else {
            findings.remark(Remark.unreadable(unmade.site(), unmade.obstacles().reason()));
          }
        });
  }

  /** The catalog may lack what could not be read. */
  private static void follow(
      Catalog catalog, TypeUse use, Set<ClassName> needed, Deque<TypeUse> waiting) {
    waiting.addAll(use.type().arguments());
    if (!(use.type() instanceof WireType.Named named) || !needed.add(named.name())) {
      return;
    }
    Declaration declaration = catalog.declarations().get(named.name());
    if (declaration instanceof Declaration.Struct struct) {
      struct.allMembers().stream()
          .filter(
              member ->
                  !member.computed() || struct.form().making() instanceof ObjectForm.Impossible)
          .forEach(member -> waiting.add(member.readType()));
    } else if (declaration instanceof Declaration.Union union) {
      union.variants().stream()
          .filter(variant -> variant.role() != Declaration.Role.WRITTEN)
          .forEach(variant -> waiting.add(TypeUse.of(variant.type())));
    } else if (declaration != null) {
      waiting.addAll(declaration.uses());
    }
  }
}
