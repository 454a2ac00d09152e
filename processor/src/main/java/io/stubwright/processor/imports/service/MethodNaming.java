package io.stubwright.processor.imports.service;

import io.stubwright.processor.imports.name.JavaNames;
import io.stubwright.processor.imports.name.Scope;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The Java names of methods. Only a clash makes one depend on another method. */
final class MethodNaming {
  /** The generated client has this itself. */
  private static final List<String> OF_THE_CLIENT = List.of("async");

  /** Object's methods of these names take nothing, so one that requires a parameter is another. */
  private static final Set<String> OVERLOADABLE = Set.of("clone", "finalize", "getClass", "notify");

  /**
   * A method's words without its prefix.
   *
   * @param rank the position of that prefix, or -1 if it has none
   */
  private record Shortened(Operation operation, String words, int rank) {}

  private MethodNaming() {}

  /** A name for each, in their order. Of two that would share one, the later prefix stays on. */
  static List<String> of(List<Operation> operations, List<String> droppedPrefixes) {
    List<Shortened> all = operations.stream().map(o -> shortened(o, droppedPrefixes)).toList();
    Map<String, Integer> firstRank = new HashMap<>();
    all.forEach(each -> firstRank.merge(JavaNames.member(each.words()), each.rank(), Math::min));
    List<String> texts =
        all.stream()
            .map(
                each ->
                    each.rank() == firstRank.getOrDefault(JavaNames.member(each.words()), -1)
                        ? each.words()
                        : each.operation().label())
            .toList();
    Set<String> overloading =
        all.stream()
            .filter(each -> OVERLOADABLE.contains(each.words()))
            .filter(each -> each.operation().inputs().stream().anyMatch(Operation.Input::required))
            .map(Shortened::words)
            .collect(Collectors.toSet());
    return Scope.distinct(
        texts, text -> overloading.contains(text) ? text : JavaNames.member(text), OF_THE_CLIENT);
  }

  private static Shortened shortened(Operation operation, List<String> prefixes) {
    for (int rank = 0; rank < prefixes.size(); rank++) {
      String prefix = prefixes.get(rank);
      if (operation.name().startsWith(prefix) && operation.name().length() > prefix.length()) {
        return new Shortened(operation, operation.label().substring(prefix.length()), rank);
      }
    }
    return new Shortened(operation, operation.label(), -1);
  }
}
