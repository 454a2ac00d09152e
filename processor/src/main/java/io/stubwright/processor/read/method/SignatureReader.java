package io.stubwright.processor.read.method;

import io.stubwright.processor.read.annotation.AnnotationCheck;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Language;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.SourceFacts;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeBindings;
import io.stubwright.processor.read.compiler.TypeLookup;
import io.stubwright.processor.read.diagnostic.Site;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Lists the methods of a service, through all the interfaces that it extends. */
public final class SignatureReader {
  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final SourceFacts facts;
  private final TypeLookup lookup;
  private final AnnotationCheck annotationCheck;

  public SignatureReader(
      Symbols symbols,
      AnnotationReader annotationReader,
      SourceFacts facts,
      TypeLookup lookup,
      AnnotationCheck annotationCheck) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.facts = facts;
    this.lookup = lookup;
    this.annotationCheck = annotationCheck;
  }

  /** The instance methods of a service, inherited ones first. */
  public List<Signature> read(TypeElement service, Site site) {
    Map<String, Signature> all = new LinkedHashMap<>();
    collect(service, service, TypeBindings.OWN, List.of(), all, site);
    return List.copyOf(all.values());
  }

  private void collect(
      TypeElement service,
      TypeElement type,
      TypeBindings bindings,
      List<AnnotationUse> outerRules,
      Map<String, Signature> all,
      Site site) {
    List<AnnotationUse> annotations = annotationReader.on(type);
    if (AnnotationUse.rpc(annotations, "RpcService").isPresent()) {
      facts.recall(type);
    }
    List<AnnotationUse> rules = new ArrayList<>(outerRules);
    AnnotationUse.rpc(annotations, "RpcRequires").ifPresent(rules::add);
    for (TypeMirror parent : lookup.supertypes(type, site)) {
      if (Mirrors.element(parent).getKind().isInterface()) {
        TypeBindings inner = bindings.enter(type, parent, annotationReader);
        collect(service, Mirrors.element(parent), inner, rules, all, site);
      }
    }
    lookup.checkAsService(type, site);
    for (ExecutableElement method : ElementFilter.methodsIn(symbols.members(type))) {
      if (method instanceof Language.StandIn) {
        continue;
      }
      if (Mirrors.has(method, Modifier.STATIC) || Mirrors.has(method, Modifier.PRIVATE)) {
        Site here = site.at(method, "." + Mirrors.name(method) + "()");
        annotationCheck.allowOnly(
            annotationReader.on(method), here, "on a static or private method");
        continue;
      }
      ExecutableType asMember =
          (ExecutableType) symbols.types().asMemberOf((DeclaredType) service.asType(), method);
      String key = Mirrors.signature(Mirrors.name(method), asMember.getParameterTypes());
      Signature signature =
          all.computeIfAbsent(key, unused -> new Signature(symbols, annotationReader, facts));
      signature.add(new Signature.Declared(method, asMember, bindings), rules);
    }
  }
}
