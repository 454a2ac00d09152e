package io.stubwright.processor.emit;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Service;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Gives each type of a document its key under {@code components/schemas}: the shortest of simple,
 * nested and qualified name that no other class has, and then its type arguments.
 */
final class SchemaKeys {
  private static final Pattern ILLEGAL = Pattern.compile("[^a-zA-Z0-9._-]");

  /** Services that agree on every class that they share. Their own codecs can set them apart. */
  record Scope(Catalog catalog, Map<WireType.Named, String> keys) {
    String key(WireType.Named type) {
      return Objects.requireNonNull(keys.get(TypeUse.of(type).withoutWildcards().type()));
    }
  }

  record Entry(Scope scope, WireType.Named type) {}

  private final Map<ClassName, Scope> byService = new HashMap<>();
  private final Map<String, Entry> byKey = new TreeMap<>();
  private final Set<ClassName> errors = new HashSet<>();
  private final Map<String, Set<ClassName>> namesakes = new HashMap<>();

  SchemaKeys(List<Service> services) {
    List<Scope> scopes = new ArrayList<>();
    for (Service service : services) {
      Map<ClassName, Declaration> own = service.catalog().declarations();
      Scope scope =
          scopes.stream()
              .filter(other -> agree(own, other.catalog().declarations()))
              .findFirst()
              .orElse(null);
      if (scope == null) {
        scope = new Scope(new Catalog(new LinkedHashMap<>()), new HashMap<>());
        scopes.add(scope);
      }
      scope.catalog().declarations().putAll(own);
      byService.put(service.type(), scope);
      service.errors().forEach(error -> errors.add(error.type()));
      for (ClassName name : own.keySet()) {
        spellings(name).forEach(s -> namesakes.computeIfAbsent(s, k -> new HashSet<>()).add(name));
      }
    }
    for (Service service : services) {
      Scope scope = of(service);
      service.catalog().instantiations(service.roots()).forEach(type -> assign(scope, type));
    }
  }

  Scope of(Service service) {
    return Objects.requireNonNull(byService.get(service.type()));
  }

  /** In the order of the keys. */
  Map<String, Entry> all() {
    return byKey;
  }

  private static boolean agree(
      Map<ClassName, Declaration> some, Map<ClassName, Declaration> others) {
    return some.entrySet().stream()
        .allMatch(e -> e.getValue().equals(others.getOrDefault(e.getKey(), e.getValue())));
  }

  private void assign(Scope scope, WireType.Named type) {
    if (scope.keys().containsKey(type)) {
      return;
    }
    String stem =
        TypeLabels.words(TypeUse.of(type), this::label).stream()
            .map(
                word ->
                    ILLEGAL
                        .matcher(word)
                        .replaceAll(
                            c -> String.format(Locale.ROOT, "u%04x", c.group().codePointAt(0))))
            .collect(Collectors.joining("_"));
    String key = stem;
    for (int suffix = 2; byKey.containsKey(key); suffix++) {
      key = stem + "-" + suffix;
    }
    scope.keys().put(type, key);
    byKey.put(key, new Entry(scope, type));
  }

  private String label(ClassName name) {
    // Every error calls its data Data, so a key of that name would change with the second error.
    boolean insideError =
        name.enclosingClassName() != null && errors.contains(name.enclosingClassName());
    return spellings(name).stream()
        .skip(insideError ? 1 : 0)
        .filter(spelling -> namesakes.getOrDefault(spelling, Set.of()).size() <= 1)
        .findFirst()
        .orElse(name.canonicalName());
  }

  private static List<String> spellings(ClassName name) {
    List<String> parts = name.simpleNames();
    List<String> spellings = new ArrayList<>();
    for (int first = parts.size() - 1; first >= 0; first--) {
      spellings.add(String.join(".", parts.subList(first, parts.size())));
    }
    return spellings;
  }
}
