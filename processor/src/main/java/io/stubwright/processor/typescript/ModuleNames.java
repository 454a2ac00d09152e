package io.stubwright.processor.typescript;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.service.ErrorType;
import io.stubwright.processor.model.service.Service;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Hands out the top-level names of a module. The user's classes choose first. */
final class ModuleNames {
  /** What generated code names, and the words that TypeScript reserves and Java does not. */
  private static final List<String> RESERVED =
      List.of(
          ("rpc Promise AsyncIterable Iterable Object globalThis any unknown never number bigint string"
                  + " symbol object undefined as async await debugger declare delete eval arguments export"
                  + " function in infer keyof let readonly type typeof unique var with yield")
              .split(" "));

  /**
   * The names of a class.
   *
   * @param value the constant that holds its codec, or for an error its description
   */
  record Symbol(String type, String value) {}

  private final Set<String> taken = new HashSet<>(RESERVED);
  private final Set<ClassName> classes = new LinkedHashSet<>();
  private final Set<ClassName> errors = new HashSet<>();
  private final Map<ClassName, Map<ClassName, Symbol>> byService = new HashMap<>();

  ModuleNames(List<Service> services) {
    for (Service service : services) {
      classes.addAll(classesOf(service));
      service.errors().forEach(error -> errors.add(error.type()));
    }
    Map<ClassName, String> first = new HashMap<>();
    classes.forEach(name -> first.put(name, claim(spelling(name))));
    List<List<Service>> groups = new ArrayList<>();
    for (Service service : services) {
      // A service's own codecs can give a shared class another form, which needs another name.
      List<Service> group =
          groups.stream()
              .filter(others -> others.stream().allMatch(other -> agree(service, other)))
              .findFirst()
              .orElseGet(ArrayList::new);
      Map<ClassName, Symbol> symbols = group.isEmpty() ? new HashMap<>() : of(group.get(0));
      if (group.isEmpty()) {
        groups.add(group);
      }
      group.add(service);
      byService.put(service.type(), symbols);
      for (ClassName name : classesOf(service)) {
        symbols.computeIfAbsent(name, unused -> symbol(name, first.remove(name)));
      }
    }
  }

  Map<ClassName, Symbol> of(Service service) {
    return Objects.requireNonNull(byService.get(service.type()));
  }

  /** This name, or one like it that is free. */
  String claim(String wanted) {
    return SourceText.unique(SourceText.identifier(wanted), taken);
  }

  private Symbol symbol(ClassName name, @Nullable String reserved) {
    String type = reserved != null ? reserved : claim(spelling(name));
    return new Symbol(type, claim(type + (errors.contains(name) ? "Spec" : "Codec")));
  }

  /** The shortest of the simple, nested and qualified name that no other class could have. */
  private String spelling(ClassName name) {
    // Every error calls its data Data, so that name would change with the second error.
    boolean insideError =
        name.enclosingClassName() != null && errors.contains(name.enclosingClassName());
    return spellings(name).stream()
        .skip(insideError ? 1 : 0)
        .filter(spelling -> !RESERVED.contains(spelling))
        .filter(s -> classes.stream().filter(other -> spellings(other).contains(s)).count() == 1)
        .findFirst()
        .orElse(name.canonicalName());
  }

  private static List<String> spellings(ClassName name) {
    return List.of(name.simpleName(), String.join("", name.simpleNames()));
  }

  private static List<ClassName> classesOf(Service service) {
    List<ClassName> all = new ArrayList<>(service.catalog().declarations().keySet());
    service.errors().forEach(error -> all.add(error.type()));
    return all;
  }

  private static boolean agree(Service one, Service other) {
    for (ErrorType error : one.errors()) {
      if (other.errors().stream()
          .anyMatch(e -> e.type().equals(error.type()) && !e.equals(error))) {
        return false;
      }
    }
    Map<ClassName, ?> theirs = other.catalog().declarations();
    return one.catalog().declarations().entrySet().stream()
        .filter(mine -> theirs.containsKey(mine.getKey()))
        .allMatch(mine -> mine.getValue().equals(theirs.get(mine.getKey())));
  }
}
