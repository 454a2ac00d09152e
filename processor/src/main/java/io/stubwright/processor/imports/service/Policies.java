package io.stubwright.processor.imports.service;

import com.palantir.javapoet.AnnotationSpec;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.imports.document.InvalidDocument;
import io.stubwright.processor.imports.document.Located;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The annotations for what our own documents say of who may call a method, and how. */
final class Policies {
  private static final List<Map.Entry<String, Long>> UNITS =
      List.of(
          Map.entry("d", 86_400_000L),
          Map.entry("h", 3_600_000L),
          Map.entry("m", 60_000L),
          Map.entry("s", 1000L));

  private Policies() {}

  static List<AnnotationSpec> of(Located method) {
    List<AnnotationSpec> annotations = new ArrayList<>();
    List<Located> rules = method.get("x-requires").elements();
    if (!rules.isEmpty()) {
      AnnotationSpec.Builder requires = RpcAnnotations.named("RpcRequires");
      rules.forEach(rule -> requires.addMember("value", Java.string(rule.json().asString(""))));
      annotations.add(requires.build());
    }
    Located limit = method.get("x-rate-limit");
    if (limit.exists()) {
      AnnotationSpec.Builder rate =
          RpcAnnotations.named("RpcRateLimit")
              .addMember("limit", "$L", limit.json().path("limit").asInt(0))
              .addMember("per", "$S", period(limit.get("perMs")));
      annotations.add(flag(rate, limit, "disconnect"));
    }
    Located readOnly = method.get("x-read-only");
    if (readOnly.exists()) {
      AnnotationSpec.Builder cache = RpcAnnotations.named("RpcReadOnly");
      if (readOnly.json().path("maxAgeMs").asLong(0) != 0) {
        cache.addMember("maxAge", "$S", period(readOnly.get("maxAgeMs")));
      }
      annotations.add(flag(cache, readOnly, "shared"));
    }
    return annotations;
  }

  private static AnnotationSpec flag(AnnotationSpec.Builder annotation, Located from, String name) {
    return (from.is(name) ? annotation.addMember(name, "true") : annotation).build();
  }

  private static String period(Located written) {
    long millis = written.json().longValue(0);
    if (millis <= 0) {
      throw new InvalidDocument(written, "is no number of milliseconds");
    }
    return UNITS.stream()
        .filter(unit -> millis % unit.getValue() == 0)
        .findFirst()
        .map(unit -> millis / unit.getValue() + unit.getKey())
        .orElse(millis + "ms");
  }
}
