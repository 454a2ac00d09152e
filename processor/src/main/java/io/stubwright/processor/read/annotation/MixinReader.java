package io.stubwright.processor.read.annotation;

import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Mixins;
import io.stubwright.processor.read.compiler.NeedsLaterRound;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeLookup;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;

/** Reads {@code RpcService.mixins}, and reports what they say to no effect. */
public final class MixinReader {
  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final Findings findings;
  private final TypeLookup lookup;

  public MixinReader(
      Symbols symbols, AnnotationReader annotationReader, Findings findings, TypeLookup lookup) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.findings = findings;
    this.lookup = lookup;
  }

  /** Of several mix-ins for one class, the first has the last word. */
  public void addAll(List<String> names, Site service) {
    for (String name : names) {
      lookup.require(name, service).ifPresent(mixin -> add(mixin, service));
    }
  }

  private void add(TypeElement mixin, Site service) {
    Site site = service.at(mixin, "").withPath(Mirrors.name(mixin));
    Optional<AnnotationUse> marker = AnnotationUse.rpc(annotationReader.on(mixin), "RpcMixin");
    if (marker.isEmpty()) {
      findings.report(Problem.BAD_MIXIN, site, "it has no @RpcMixin");
      return;
    }
    TypeElement target = lookup.require(marker.get().value(), site).orElse(null);
    if (target == null) {
      return;
    }
    if (Mirrors.isPlatform(target) && target.getKind() != ElementKind.ENUM) {
      findings.report(Problem.BAD_MIXIN, site, Mirrors.name(target) + " is a class of the JDK");
    }
    for (Element member : symbols.members(mixin)) {
      if (!(member instanceof TypeElement) && isAnnotated(member)) {
        check(member, target, site.at(member, "." + Mirrors.key(member)));
      }
    }
    annotationReader.mixins().add(target, mixin);
  }

  private boolean isAnnotated(Element member) {
    Stream<? extends Element> parameters =
        member instanceof ExecutableElement method ? method.getParameters().stream() : Stream.of();
    return Stream.concat(Stream.of(member), parameters)
        .flatMap(element -> annotationReader.on(element).stream())
        .anyMatch(a -> !a.name().startsWith("java.lang.") && !a.name().startsWith("lombok."));
  }

  private void check(Element member, TypeElement target, Site site) {
    Optional<TypeElement> owner = declaring(member, target);
    if (owner.isEmpty()) {
      if (symbols.isNew(target) && !symbols.isLastRound()) {
        // Lombok may yet add it.
        throw new NeedsLaterRound();
      }
      findings.report(Problem.BAD_MIXIN, site, Mirrors.name(target) + " has no such member");
    } else if (!owner.get().equals(target) && !annotationReader.mode().isJackson()) {
      String found = "it is inherited, so it belongs in a mix-in for " + Mirrors.name(owner.get());
      findings.report(Problem.BAD_MIXIN, site, found);
    }
  }

  private Optional<TypeElement> declaring(Element member, TypeElement type) {
    if (type.getEnclosedElements().stream().anyMatch(own -> Mixins.standsFor(member, own))) {
      return Optional.of(type);
    }
    return symbols.types().directSupertypes(type.asType()).stream()
        .filter(parent -> parent.getKind() == TypeKind.DECLARED)
        .filter(parent -> member.getKind() != ElementKind.CONSTRUCTOR)
        .flatMap(parent -> declaring(member, Mirrors.element(parent)).stream())
        .findFirst();
  }
}
