package io.stubwright.processor.read;

import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.diagnostic.Finding;
import io.stubwright.processor.read.diagnostic.Mistake;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.fallback.Handover;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Turns the mistakes of a service into one error for each thing that the user must do. */
final class Diagnosis {
  private static final int MOST_NAMED = 3;

  private final Symbols symbols;
  private final Advice advice;

  Diagnosis(Symbols symbols, Advice advice) {
    this.symbols = symbols;
    this.advice = advice;
  }

  /** In the order found. */
  List<Finding> of(List<Mistake> reported) {
    List<Mistake> mistakes = withoutEchoesOfClassIds(reported);
    boolean needsModels = mistakes.stream().anyMatch(m -> isInJar(m) && advice.needsModels(m));
    Map<Object, List<Mistake>> byCause = group(mistakes, this::cause);
    // One line of the user's mends all that is wrong in a class of a jar.
    Map<Object, List<List<Mistake>>> byFix =
        group(
            List.copyOf(byCause.values()),
            same -> {
              Mistake first = same.get(0);
              if (!isInJar(first) || (isOfType(first) && !needsModels)) {
                return cause(first);
              }
              return needsModels && first.isOfBinding()
                  ? "models"
                  : List.of(
                      Objects.requireNonNull(first.owner()),
                      first.isOfBinding() ? "" : first.problem());
            });
    List<Finding> findings = new ArrayList<>();
    byFix.forEach((fix, causes) -> findings.add(finding(causes, fix.equals("models"), mistakes)));
    return findings;
  }

  /** What has class names for tags has no variants either, and that needs no fix of its own. */
  private static List<Mistake> withoutEchoesOfClassIds(List<Mistake> mistakes) {
    Set<List<Object>> places =
        mistakes.stream()
            .filter(mistake -> mistake.problem() == Problem.CLASS_ON_THE_WIRE)
            .map(Diagnosis::place)
            .collect(Collectors.toSet());
    return mistakes.stream()
        .filter(mistake -> !mistake.isOfBinding() || !places.contains(place(mistake)))
        .toList();
  }

  private static List<Object> place(Mistake mistake) {
    TypeElement owner = mistake.owner();
    return owner == null ? List.of(mistake.site().path()) : List.of(owner, mistake.site().member());
  }

  private Object cause(Mistake mistake) {
    if (isOfType(mistake)) {
      return List.of(mistake.problem(), mistake.found());
    } else if (isInJar(mistake)) {
      // Classes that inherit it, or that were generated alike, have the same mistake.
      return List.of(mistake.problem(), mistake.found(), mistake.site().member());
    }
    Object place = mistake.site().element().getKind().isField() ? "" : mistake.site().path();
    return List.of(mistake.problem(), mistake.found(), mistake.site().element(), place);
  }

  /** Whether it is the same mistake wherever the type is used. */
  private static boolean isOfType(Mistake mistake) {
    TypeMirror used = mistake.site().used();
    return Handover.isOfUsedType(mistake)
        || (mistake.problem() == Problem.UNRESOLVED_TYPE && !mistake.found().startsWith("a class"))
        || (mistake.problem() == Problem.BAD_CODEC && !mistake.found().contains(", not for "))
        || (used != null
            && used.getKind() == TypeKind.DECLARED
            && (mistake.found().equals(Mirrors.name(Mirrors.element(used)) + " is not visible")
                || mistake.found().equals(Mirrors.erased(used) + " is not supported")));
  }

  private boolean isInJar(Mistake mistake) {
    TypeElement owner = mistake.owner();
    return owner != null && !symbols.isSource(owner);
  }

  private Finding finding(List<List<Mistake>> causes, boolean isOfModels, List<Mistake> ofService) {
    Mistake first = causes.get(0).get(0);
    List<Mistake> all = causes.stream().flatMap(List::stream).toList();
    if (isInJar(first) && (isOfModels || !isOfType(first))) {
      return inJar(causes, all, isOfModels);
    }
    long places = all.stream().map(m -> m.site().path()).distinct().count() - 1;
    String found = first.site().path() + ": " + first.found();
    if (places > 0 && isOfType(first)) {
      found +=
          (found.endsWith("?") ? " It" : ". It")
              + " is also used in "
              + places
              + (places == 1 ? " other place" : " other places");
    }
    return new Finding(
        first.problem(),
        found,
        advice.inSource(first) + mixins(all, ofService),
        first.site().member() + first.found(),
        first.site().element());
  }

  /**
   * A line for each class in a jar that has one of these in a member. A class has one mix-in, so
   * the line also covers its other members that have a mistake.
   */
  private String mixins(List<Mistake> same, List<Mistake> ofService) {
    List<Mistake> inMembers =
        ofService.stream().filter(m -> isInJar(m) && !m.site().member().isEmpty()).toList();
    return same.stream()
        .filter(inMembers::contains)
        .map(mistake -> Objects.requireNonNull(mistake.owner()))
        .distinct()
        .limit(MOST_NAMED)
        .map(
            owner ->
                "\n%s is in a jar. You can also %s"
                    .formatted(
                        Mirrors.qualified(owner),
                        advice.leavingOut(
                            owner,
                            inMembers.stream().filter(m -> owner.equals(m.owner())).toList())))
        .collect(Collectors.joining());
  }

  private Finding inJar(List<List<Mistake>> causes, List<Mistake> all, boolean isOfModels) {
    Mistake first = all.get(0);
    TypeElement owner = Objects.requireNonNull(first.owner());
    List<String> each = causes.stream().map(same -> describe(same.get(0), owner)).toList();
    String found =
        Objects.requireNonNull(first.site().owner()).path()
            + ": "
            + Mirrors.qualified(owner)
            + " is in a jar, and "
            + abridged(each, "; ");
    List<String> others =
        all.stream()
            .map(Mistake::owner)
            .filter(other -> other != null && !other.equals(owner))
            .distinct()
            .map(Mirrors::name)
            .toList();
    if (!others.isEmpty()) {
      found += ". The same kind of mistake is in " + abridged(others, ", ");
    }
    List<Mistake> own = all.stream().filter(m -> owner.equals(m.owner())).toList();
    String fix = isOfModels ? advice.models(all) : advice.inJar(owner, own);
    return new Finding(first.problem(), found, fix, found, first.site().element());
  }

  /** What a reader adds after a semicolon is advice for those who can edit the class. */
  private static String describe(Mistake mistake, TypeElement first) {
    String found = mistake.found().replaceFirst("; .*", "");
    String member = mistake.site().member();
    TypeElement owner = Objects.requireNonNull(mistake.owner());
    if (member.isEmpty()) {
      return owner.equals(first) ? found : "in " + Mirrors.name(owner) + ", " + found;
    }
    return "at " + Mirrors.name(owner) + "." + member + ", " + found;
  }

  private static String abridged(List<String> all, String separator) {
    return all.stream().limit(MOST_NAMED).collect(Collectors.joining(separator))
        + (all.size() > MOST_NAMED ? separator + "and " + (all.size() - MOST_NAMED) + " more" : "");
  }

  private static <T> Map<Object, List<T>> group(List<T> items, Function<T, Object> key) {
    return items.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}
