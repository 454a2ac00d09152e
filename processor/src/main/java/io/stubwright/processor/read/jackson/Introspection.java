package io.stubwright.processor.read.jackson;

import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.MethodBodies;
import io.stubwright.processor.read.compiler.SourceFacts;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Findings;

/** What the readers of this package ask their questions of. */
public record Introspection(
    Symbols symbols,
    AnnotationReader annotations,
    MethodBodies bodies,
    SourceFacts facts,
    Visibility visibility,
    Findings findings,
    boolean hasFallback) {}
