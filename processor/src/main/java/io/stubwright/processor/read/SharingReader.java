package io.stubwright.processor.read;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.service.Service;
import io.stubwright.processor.model.service.Sharing;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeAnnotations;
import io.stubwright.processor.read.compiler.TypeBindings;
import io.stubwright.processor.read.compiler.TypeLookup;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.type.TypeReader;
import io.stubwright.processor.read.type.UsageCheck;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/**
 * Reads what a service shares, and the services that share with it. Those are its supertypes, so
 * all that it generates still follows from its own declaration, as Gradle's isolating mode wants.
 */
final class SharingReader {
  private final Readings readings;
  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final TypeLookup lookup;
  private final TypeReader types;
  private final UsageCheck usage;

  SharingReader(
      Readings readings,
      AnnotationReader annotationReader,
      TypeLookup lookup,
      TypeReader types,
      UsageCheck usage) {
    this.readings = readings;
    this.symbols = readings.symbols();
    this.annotationReader = annotationReader;
    this.lookup = lookup;
    this.types = types;
    this.usage = usage;
  }

  /** The types that the service lists. */
  List<TypeUse> offered(TypeElement service, Site site) {
    List<TypeUse> offered = new ArrayList<>();
    for (String name : listed(service)) {
      for (TypeElement type : lookup.require(name, site).stream().toList()) {
        Site here = site.then(".shares(" + Mirrors.name(type) + ")");
        TypeMirror raw = symbols.types().erasure(type.asType());
        TypeUse use = types.read(raw, TypeAnnotations.NONE, TypeBindings.OWN, here);
        usage.later(use, here);
        offered.add(use);
      }
    }
    return List.copyOf(offered);
  }

  /** The nearest supertypes that share. One with mistakes has no codecs to offer. */
  List<Sharing.Parent> parents(TypeElement service, Site site) {
    List<Sharing.Parent> parents = new ArrayList<>();
    for (TypeMirror supertype : lookup.supertypes(service, site)) {
      TypeElement parent = Mirrors.element(supertype);
      if (listed(parent).isEmpty()) {
        parents.addAll(parents(parent, site));
        continue;
      }
      Service read = readings.parent(parent).orElse(null);
      if (read != null) {
        parents.add(new Sharing.Parent(read, symbols.isSource(parent) ? null : compiled(parent)));
      }
    }
    return List.copyOf(parents);
  }

  private String compiled(TypeElement service) {
    ClassName name = ClassName.get(service);
    ClassName codecs =
        ClassName.get(name.packageName(), String.join("_", name.simpleNames()) + "Codecs");
    return symbols.type(codecs.canonicalName()).stream()
        .flatMap(type -> ElementFilter.fieldsIn(type.getEnclosedElements()).stream())
        .filter(field -> Mirrors.name(field).equals(Sharing.FINGERPRINT))
        .map(field -> Objects.toString(field.getConstantValue()))
        .findFirst()
        .orElse("");
  }

  private List<String> listed(TypeElement service) {
    return AnnotationUse.rpc(annotationReader.on(service), "RpcService")
        .map(annotation -> annotation.list("shares", String.class))
        .orElse(List.of());
  }
}
