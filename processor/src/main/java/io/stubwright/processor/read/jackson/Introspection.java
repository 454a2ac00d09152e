package io.stubwright.processor.read.jackson;

import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.MethodBodies;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.SourceFacts;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Site;
import javax.lang.model.element.ExecutableElement;

/** What the readers of this package ask their questions of. */
public record Introspection(
    Symbols symbols,
    AnnotationReader annotations,
    MethodBodies bodies,
    SourceFacts facts,
    Visibility visibility,
    Findings findings,
    boolean hasFallback) {

  boolean isCallable(ExecutableElement creator, Site site) {
    return visibility.isNameable(creator)
        && !Mirrors.isInner(Mirrors.owner(creator))
        && visibility.require(creator, site)
        && visibility.require(Mirrors.owner(creator), site);
  }
}
