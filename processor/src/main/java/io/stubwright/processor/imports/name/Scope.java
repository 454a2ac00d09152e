package io.stubwright.processor.imports.name;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The names that are taken in one place. They differ by more than case. */
public final class Scope {
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> lastNumber = new HashMap<>();

  public Scope(Collection<String> reserved) {
    reserved.forEach(name -> taken.add(folded(name)));
  }

  /** A name for each text, in their order. */
  public static List<String> distinct(
      List<String> texts, UnaryOperator<String> spell, Collection<String> reserved) {
    return new Scope(reserved).takeAll(texts, spell);
  }

  /**
   * Of two texts with one spelling, the one that is spelled so already keeps it, and else the first
   * in the alphabet. So names do not depend on the document's order.
   */
  public List<String> takeAll(List<String> texts, UnaryOperator<String> spell) {
    List<String> wishes = texts.stream().map(spell).toList();
    List<String> names = new ArrayList<>(wishes);
    List<Integer> losers = new ArrayList<>();
    IntStream.range(0, texts.size())
        .boxed()
        .sorted(
            Comparator.comparing((Integer i) -> !wishes.get(i).equals(texts.get(i)))
                .thenComparing(texts::get))
        .forEachOrdered(
            i -> {
              if (!taken.add(folded(wishes.get(i)))) {
                losers.add(i);
              }
            });
    losers.forEach(i -> names.set(i, take(wishes.get(i))));
    return List.copyOf(names);
  }

  public boolean isFree(String name) {
    return !taken.contains(folded(name));
  }

  /** The wish, or else the wish with a number. */
  public String take(String wish) {
    String stem = Character.isDigit(wish.charAt(wish.length() - 1)) ? wish + "_" : wish;
    String name = wish;
    while (!taken.add(folded(name))) {
      name = stem + (lastNumber.merge(stem, 1, Integer::sum) + 1);
    }
    return name;
  }

  private static String folded(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
