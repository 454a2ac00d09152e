package io.stubwright.processor.model.arm;

import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The arms of one union with no tag: in which order a reader tries them, and by which signs. */
public final class Arms {
  /** One try. An arm that takes several forms of JSON has one for each. */
  public record Turn(Declaration.Variant variant, Sign sign) {}

  /**
   * Two arms that nothing tells apart, and for which no order is declared.
   *
   * @param shared what both take, in words
   */
  public record Tie(Declaration.Variant one, Declaration.Variant other, String shared) {}

  private record Candidate(Declaration.Variant variant, Form form) {
    boolean rivals(Candidate other) {
      return !variant.tag().equals(other.variant.tag()) && form.meets(other.form);
    }
  }

  private final Forms forms;
  private final Contrast contrast;
  private final List<Candidate> inOrder = new ArrayList<>();
  private final Map<List<String>, Tie> ties = new LinkedHashMap<>();

  public Arms(Catalog catalog, Declaration.Union union) {
    this.forms = new Forms(catalog);
    this.contrast = new Contrast(forms);
    List<Candidate> candidates = new ArrayList<>();
    for (Declaration.Variant variant : union.listed()) {
      forms
          .of(TypeUse.of(variant.type()))
          .forEach(form -> candidates.add(new Candidate(variant, form)));
    }
    sort(candidates);
  }

  /** Whether {@code null} is a value of the type, also by one of its arms or wrappers. */
  public static boolean takesNull(Catalog catalog, TypeUse use) {
    return new Forms(catalog)
        .of(use).stream().anyMatch(form -> form.kind() == ScalarKind.Json.NULL);
  }

  /** Whether every value of the type is a JSON object, whichever arm it is. */
  public static boolean isObject(Catalog catalog, TypeUse use) {
    return new Forms(catalog).of(use).stream().allMatch(Form.Entries.class::isInstance);
  }

  /** Whether the type is an arm of itself, so that reading it would never end. */
  public static boolean isEndless(Catalog catalog, WireType.Named type) {
    Forms forms = new Forms(catalog);
    TypeUse use = TypeUse.of(type).withoutWildcards();
    forms.of(use);
    return forms.isEndless((WireType.Named) use.type());
  }

  public List<Tie> ties() {
    return List.copyOf(ties.values());
  }

  /** An arm may also have turns before and after all others, for its {@link Claims}. */
  public List<Turn> turns() {
    Signs signs = new Signs(forms, contrast);
    Claims claims = new Claims(forms, contrast, signs);
    List<Turn> first = new ArrayList<>();
    List<Turn> turns = new ArrayList<>();
    List<Turn> last = new ArrayList<>();
    for (Candidate one : inOrder) {
      List<Form> rivals = inOrder.stream().filter(one::rivals).map(Candidate::form).toList();
      Function<Sign, Turn> turn = sign -> new Turn(one.variant(), sign);
      turns.add(turn.apply(signs.of(one.form(), rivals, Contrast.DEEPEST)));
      claims.first(one.form(), rivals).map(turn).forEach(first::add);
      claims.last(one.form(), rivals).map(turn).forEach(last::add);
    }
    return Stream.of(first, turns, last).flatMap(List::stream).distinct().toList();
  }

  /** The arms, each where it has its first turn. A turn for null counts only if it has no other. */
  public List<Declaration.Variant> variants() {
    Predicate<Candidate> isPresent = one -> one.form().kind() != ScalarKind.Json.NULL;
    Set<String> withValues =
        inOrder.stream()
            .filter(isPresent)
            .map(one -> one.variant().tag())
            .collect(Collectors.toSet());
    return inOrder.stream()
        .filter(isPresent.or(one -> !withValues.contains(one.variant().tag())))
        .map(Candidate::variant)
        .distinct()
        .toList();
  }

  /**
   * Takes each time the first that no other must come before. A declared order may go round in a
   * circle with what the signs demand, and then it gives way.
   */
  private void sort(List<Candidate> candidates) {
    int count = candidates.size();
    List<BitSet> waitsFor = Stream.generate(BitSet::new).limit(count).toList();
    List<BitSet> bySigns = Stream.generate(BitSet::new).limit(count).toList();
    for (int i = 0; i < count; i++) {
      for (int j = i + 1; j < count; j++) {
        OptionalInt demanded = bySigns(candidates.get(i), candidates.get(j));
        int order =
            demanded.isPresent()
                ? demanded.getAsInt()
                : asDeclared(candidates.get(i), candidates.get(j));
        bySigns.get(i).set(j, demanded.isPresent() && order > 0);
        bySigns.get(j).set(i, demanded.isPresent() && order < 0);
        waitsFor.get(i).set(j, order > 0);
        waitsFor.get(j).set(i, order < 0);
      }
    }
    BitSet left = new BitSet();
    left.set(0, count);
    while (!left.isEmpty()) {
      int next =
          Stream.of(waitsFor, bySigns)
              .flatMapToInt(edges -> left.stream().filter(i -> !edges.get(i).intersects(left)))
              .findFirst()
              .orElse(left.nextSetBit(0));
      left.clear(next);
      waitsFor.get(next).stream()
          .filter(left::get)
          .forEach(inCircle -> asDeclared(candidates.get(next), candidates.get(inCircle)));
      inOrder.add(candidates.get(next));
    }
  }

  /**
   * The one that would take fewer of the other's values goes first. Zero if it is no matter, and
   * empty if neither is narrower.
   */
  private OptionalInt bySigns(Candidate one, Candidate other) {
    if (!one.rivals(other)) {
      return OptionalInt.of(0);
    }
    Contrast.Degree forth = contrast.of(one.form(), other.form(), Contrast.DEEPEST);
    Contrast.Degree back = contrast.of(other.form(), one.form(), Contrast.DEEPEST);
    if (forth == Contrast.Degree.DISTINCT && back == forth) {
      // Tuples that differ as they are written may be alike where a peer leaves out their ends.
      forth = contrast.of(one.form(), asRead(other.form()), Contrast.DEEPEST);
      back = contrast.of(other.form(), asRead(one.form()), Contrast.DEEPEST);
    }
    return forth != back || forth == Contrast.Degree.DISTINCT
        ? OptionalInt.of(back.compareTo(forth))
        : OptionalInt.empty();
  }

  /** Notes a tie if no order is declared. */
  private int asDeclared(Candidate one, Candidate other) {
    if (one.variant().yieldsTo().contains(other.variant().tag())) {
      return 1;
    } else if (other.variant().yieldsTo().contains(one.variant().tag())) {
      return -1;
    }
    tie(one, other);
    return 0;
  }

  private static Form asRead(Form form) {
    return form instanceof Form.Elements array
        ? new Form.Elements(array.parts(), array.read(), array.read())
        : form;
  }

  private void tie(Candidate one, Candidate other) {
    ties.putIfAbsent(
        List.of(one.variant().tag(), other.variant().tag()),
        new Tie(one.variant(), other.variant(), shared(one.form(), other.form())));
  }

  private static String shared(Form one, Form other) {
    if (one instanceof Form.Single single && other instanceof Form.Single rival) {
      return single.constants().stream()
          .filter(rival.constants()::contains)
          .map(JsonNode::toString)
          .findFirst()
          .orElse(
              one.kind() == ScalarKind.Json.NULL
                  ? "null"
                  : "a " + one.kind().name().toLowerCase(Locale.ROOT));
    } else if (one instanceof Form.Elements array && other instanceof Form.Elements rival) {
      return array.read().min() + rival.read().min() == 0
          ? "an empty array"
          : "an array of the same length";
    }
    if (one instanceof Form.Entries object && other instanceof Form.Entries rival) {
      return Stream.concat(object.entries().stream(), rival.entries().stream())
              .anyMatch(Form.Entry::isRequired)
          ? "an object with the required members of both"
          : "an object with no members, since neither requires one";
    }
    return "any JSON";
  }
}
