package io.stubwright.processor.emit.openrpc;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.TypeLabels;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.model.service.Service;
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

  /**
   * Services that read every shared class alike, and so share its schema. A codec of one service
   * can make a class differ.
   */
  record Group(Catalog catalog, Map<WireType.Named, String> keys) {
    String key(WireType.Named type) {
      return Objects.requireNonNull(keys.get(TypeUse.of(type).withoutWildcards().type()));
    }
  }

  record Entry(Group group, WireType.Named type) {}

  private final Map<ClassName, Group> byService = new HashMap<>();
  private final Map<String, Entry> byKey = new TreeMap<>();
  private final Set<ClassName> errors = new HashSet<>();
  private final Map<String, Set<ClassName>> namesakes = new HashMap<>();

  SchemaKeys(List<Service> services) {
    List<Group> groups = new ArrayList<>();
    for (Service service : services) {
      Map<ClassName, Declaration> own = service.catalog().declarations();
      Group group =
          groups.stream()
              .filter(other -> agree(own, other.catalog().declarations()))
              .findFirst()
              .orElse(null);
      if (group == null) {
        group = new Group(new Catalog(new LinkedHashMap<>()), new HashMap<>());
        groups.add(group);
      }
      group.catalog().declarations().putAll(own);
      byService.put(service.type(), group);
      service.errors().forEach(error -> errors.add(error.type()));
      for (ClassName name : own.keySet()) {
        spellings(name).forEach(s -> namesakes.computeIfAbsent(s, k -> new HashSet<>()).add(name));
      }
    }
    for (Service service : services) {
      Group group = of(service);
      service
          .catalog()
          .listedInstantiations(service.rootsAndShared())
          .forEach(type -> assign(group, type));
    }
  }

  Group of(Service service) {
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

  private void assign(Group group, WireType.Named type) {
    if (group.keys().containsKey(type)) {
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
    group.keys().put(type, key);
    byKey.put(key, new Entry(group, type));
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
