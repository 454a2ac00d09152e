package io.stubwright.processor.imports.draft;

import io.stubwright.processor.imports.document.Located;
import io.stubwright.processor.imports.schema.Alternative;
import io.stubwright.processor.imports.schema.Expansion;
import io.stubwright.processor.imports.schema.Fingerprints;
import io.stubwright.processor.imports.schema.Labels;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The drafts of one import: one for a schema, however often that is used or repeated. */
final class Drafts {
  /** How many types may be merged from several schemas, beyond two for each such schema. */
  private static final int SPARE = 256;

  private final Fingerprints fingerprints;
  private final Map<List<Object>, Draft> byIdentity = new HashMap<>();
  private final Set<Located> merged = new HashSet<>();
  private final Set<Object> mergers = new HashSet<>();

  /** A queue, since a chain of types can be longer than the stack is deep. */
  private final Deque<Runnable> unfilled = new ArrayDeque<>();

  Drafts(Fingerprints fingerprints) {
    this.fingerprints = fingerprints;
  }

  static @Nullable Located keyed(@Nullable Located origin) {
    return origin != null && Labels.key(origin).isPresent() ? origin : null;
  }

  static Notes notes(@Nullable Located origin) {
    return Notes.of(origin == null ? List.of() : List.of(origin));
  }

  /** A schema with a key is a type of its own. Any other is known by its title and its rules. */
  Object identity(Alternative one) {
    Located keyed = keyed(one.origin());
    return keyed != null
        ? keyed
        : List.of(
            one.type(),
            notes(one.origin()).title(),
            Optional.ofNullable(one.binding()),
            one.isPartial(),
            one.rules().schemas().stream().map(fingerprints::of).collect(Collectors.toSet()));
  }

  Object identity(Expansion all) {
    Located keyed = keyed(all.origin());
    return keyed != null
        ? keyed
        : List.of(
            notes(all.origin()).title(), all.alternatives().stream().map(this::identity).toList());
  }

  /**
   * Whether there is room for a type of these rules. Members that merge recursive schemas can have
   * a type for every subset of them.
   */
  boolean admits(Alternative one) {
    if (one.rules().schemas().size() < 2 || mergers.contains(identity(one))) {
      return true;
    }
    merged.addAll(one.rules().schemas());
    merged.addAll(one.options());
    return mergers.size() < SPARE + 2 * merged.size() && mergers.add(identity(one));
  }

  <T extends Draft> T get(Class<T> kind, Object identity, Supplier<T> empty, Consumer<T> fill) {
    return kind.cast(
        byIdentity.computeIfAbsent(
            List.of(kind, identity),
            unused -> {
              T draft = empty.get();
              unfilled.add(() -> fill.accept(draft));
              return draft;
            }));
  }

  void fillAll() {
    while (!unfilled.isEmpty()) {
      unfilled.remove().run();
    }
  }
}
