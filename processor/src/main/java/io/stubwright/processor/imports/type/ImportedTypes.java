package io.stubwright.processor.imports.type;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.imports.document.Located;
import io.stubwright.processor.imports.draft.Draft;
import io.stubwright.processor.imports.draft.Drafter;
import io.stubwright.processor.imports.draft.Use;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The Java types of one document's schemas. A type is named when it is first asked for, so what is
 * asked later changes no name.
 */
public final class ImportedTypes {
  /**
   * All that the import declares.
   *
   * @param types the top-level ones
   * @param untyped the places that became {@code JsonNode}
   */
  public record Result(List<TypeSpec> types, List<Located> untyped) {}

  private final TypeSettings settings;
  private final Drafter drafter;
  private final Placement placement;
  private final List<Use> roots = new ArrayList<>();

  public ImportedTypes(Located document, TypeSettings settings) {
    this.settings = settings;
    this.drafter = new Drafter(document, settings.bindings(), settings.isOurs());
    this.placement = new Placement(document, settings);
  }

  /** The type of a parameter, result or error's data. The hint is any words for that place. */
  public JavaUse of(Located schema, String hint) {
    return named(drafter.root(schema), hint);
  }

  /** The type of a header or cookie. */
  public JavaUse ofText(Located schema, String hint) {
    return named(drafter.text(schema), hint);
  }

  /** Whether a result of this schema needs no type. */
  public boolean isAlwaysNull(Located schema) {
    return drafter.isAlwaysNull(schema);
  }

  /** A top-level name that no type has or will get. */
  public ClassName takeName(String words, String suffix) {
    return placement.takeName(words, suffix);
  }

  public Result finish() {
    drafter.finish(settings.hasConstraints());
    placement.complete();
    Set<Draft> used = used();
    TypeSources sources = new TypeSources(settings, placement, used);
    List<Located> untyped =
        Stream.concat(roots.stream(), used.stream().flatMap(Draft::uses))
            .flatMap(Use::kinds)
            .flatMap(
                kind -> kind instanceof Use.Untyped any ? Stream.of(any.place()) : Stream.empty())
            .distinct()
            .toList();
    return new Result(sources.topLevel(), untyped);
  }

  private JavaUse named(Use use, String hint) {
    roots.add(use);
    placement.place(use, hint);
    return new JavaUse(use, settings, placement);
  }

  /** A tag's enum is drafted, and then is not needed if the tag becomes a constant. */
  private Set<Draft> used() {
    Set<Draft> used = new LinkedHashSet<>();
    Deque<Draft> waiting = new ArrayDeque<>(roots.stream().flatMap(Use::drafts).toList());
    while (!waiting.isEmpty()) {
      Draft draft = waiting.remove();
      if (used.add(draft)) {
        draft.uses().flatMap(Use::drafts).forEach(waiting::add);
        placement.owner(draft).ifPresent(waiting::add);
        if (draft instanceof Draft.Union union) {
          waiting.addAll(union.arms.keySet());
        }
      }
    }
    return used;
  }
}
