package io.stubwright.processor.imports.schema;

import io.stubwright.processor.imports.document.Located;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a schema allows.
 *
 * @param alternatives for every value but null
 * @param origin the schema that has just these alternatives: one with a key if there is any
 */
public record Expansion(List<Alternative> alternatives, Null nulls, @Nullable Located origin) {
  /** What a schema says of null. Where it says nothing, its author as a rule does not mean null. */
  public enum Null {
    UNSAID,
    ALLOWED,
    REFUSED;

    Null and(Null other) {
      return compareTo(other) > 0 ? this : other;
    }
  }

  static final Expansion ANYTHING =
      new Expansion(List.of(Alternative.of(JsonType.ANY, Rules.NONE)), Null.UNSAID, null);
  static final Expansion NOTHING = new Expansion(List.of(), Null.REFUSED, null);

  /** How many alternatives there may be beyond two for each schema that they are made of. */
  private static final int SPARE = 64;

  public boolean isNullable() {
    return nulls == Null.ALLOWED;
  }

  Expansion with(Null changed) {
    return new Expansion(alternatives, changed, origin);
  }

  /** Gives it this origin, unless it has one with a key, or one that is as good. */
  Expansion from(Located schema) {
    boolean keeps =
        origin != null
            && (Labels.key(origin).isPresent()
                || (Labels.key(schema).isEmpty() && (origin.has("title") || !schema.has("title"))));
    if (keeps) {
      return this;
    }
    return new Expansion(
        alternatives.size() == 1 ? List.of(alternatives.get(0).from(schema)) : alternatives,
        nulls,
        schema);
  }

  /** The values that are of both. */
  Expansion and(Expansion other) {
    Null both = nulls.and(other.nulls);
    if (other.isAnything() || alternatives.equals(other.alternatives)) {
      return with(both);
    } else if (isAnything()) {
      return other.with(both);
    }
    long product = (long) alternatives.size() * other.alternatives.size();
    if (isTooMany(product, Stream.concat(alternatives.stream(), other.alternatives.stream()))) {
      return common().and(other.common());
    }
    List<Alternative> all =
        distinct(
            alternatives.stream()
                .flatMap(one -> other.alternatives.stream().flatMap(two -> one.and(two).stream())));
    Located whole =
        all.size() == 1
            ? all.get(0).origin()
            : isAllOf(all) ? origin : other.isAllOf(all) ? other.origin : null;
    return new Expansion(all, both, whole);
  }

  /** The values that are of any. */
  static Expansion either(List<Expansion> options) {
    List<Expansion> present =
        options.stream().filter(option -> !option.alternatives.isEmpty()).toList();
    Expansion all =
        new Expansion(
            distinct(present.stream().flatMap(option -> option.alternatives.stream())),
            options.stream().anyMatch(Expansion::isNullable) ? Null.ALLOWED : Null.REFUSED,
            present.size() == 1 ? present.get(0).origin : null);
    return isTooMany(all.alternatives.size(), all.alternatives.stream()) ? all.common() : all;
  }

  private boolean isAnything() {
    return alternatives.size() == 1
        && alternatives.get(0).from(null).equals(ANYTHING.alternatives.get(0));
  }

  private boolean isAllOf(List<Alternative> all) {
    return identities(alternatives).equals(identities(all));
  }

  private static List<List<Object>> identities(List<Alternative> alternatives) {
    return alternatives.stream().map(one -> one.from(null).identity()).toList();
  }

  /** Unions in an {@code allOf} multiply, so a short document could have millions of arms. */
  private static boolean isTooMany(long count, Stream<Alternative> parts) {
    return count > SPARE
        && count
            > SPARE
                + 2
                    * parts
                        .flatMap(
                            one ->
                                Stream.concat(
                                    one.rules().schemas().stream(), one.options().stream()))
                        .distinct()
                        .count();
  }

  /** One alternative, with only what all have in common. */
  private Expansion common() {
    Alternative first = alternatives.get(0);
    Set<Located> shared = new HashSet<>(first.rules().schemas());
    alternatives.forEach(one -> shared.retainAll(new HashSet<>(one.rules().schemas())));
    Alternative common =
        alternatives.stream().allMatch(one -> one.type() == first.type())
            ? Alternative.of(
                first.type(),
                new Rules(first.rules().schemas().stream().filter(shared::contains).toList()))
            : Alternative.of(JsonType.ANY, Rules.NONE);
    return new Expansion(List.of(common.partial()), nulls, null);
  }

  private static List<Alternative> distinct(Stream<Alternative> alternatives) {
    Set<List<Object>> met = new HashSet<>();
    return alternatives.filter(one -> met.add(one.identity())).toList();
  }
}
