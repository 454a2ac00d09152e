package io.stubwright.processor.read;

import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.TypeLookup;
import io.stubwright.processor.read.diagnostic.Site;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * The classes that a service names, with those of the services that it extends.
 *
 * @param fallback the nearest one; null for none
 */
record ServiceSettings(
    List<String> mixins, List<String> codecs, List<String> errors, @Nullable String fallback) {
  private static final String NO_FALLBACK = "io.stubwright.spi.Fallback";

  static ServiceSettings of(
      TypeElement service, AnnotationReader annotationReader, TypeLookup lookup, Site site) {
    List<AnnotationUse> all = annotations(service, annotationReader, lookup, site);
    return new ServiceSettings(
        classes(all, "mixins"),
        classes(all, "codecs"),
        classes(all, "errors"),
        classes(all, "fallback").stream()
            .findFirst()
            .filter(name -> !name.equals(NO_FALLBACK))
            .orElse(null));
  }

  private static List<AnnotationUse> annotations(
      TypeElement service, AnnotationReader annotationReader, TypeLookup lookup, Site site) {
    List<AnnotationUse> all = new ArrayList<>();
    AnnotationUse.rpc(annotationReader.on(service), "RpcService").ifPresent(all::add);
    for (TypeMirror parent : lookup.supertypes(service, site)) {
      all.addAll(annotations(Mirrors.element(parent), annotationReader, lookup, site));
    }
    return all;
  }

  private static List<String> classes(List<AnnotationUse> annotations, String attribute) {
    return annotations.stream()
        .flatMap(a -> a.list(attribute, String.class).stream())
        .distinct()
        .toList();
  }
}
