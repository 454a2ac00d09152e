package io.stubwright.processor.imports;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Chooses methods by their wire names, and knows which globs have matched none. */
final class MethodFilter {
  private final ImportSettings settings;
  private final Map<String, Pattern> patterns = new LinkedHashMap<>();
  private final Set<String> matched = new LinkedHashSet<>();

  MethodFilter(ImportSettings settings) {
    this.settings = settings;
  }

  boolean takes(String name) {
    boolean included = settings.include().isEmpty() || anyMatches(settings.include(), name);
    boolean excluded = anyMatches(settings.exclude(), name);
    return included && !excluded;
  }

  /** Those of the globs that have matched no name so far. */
  List<String> unused(List<String> globs) {
    return globs.stream().filter(glob -> !matched.contains(glob)).toList();
  }

  private boolean anyMatches(List<String> globs, String name) {
    List<String> matching =
        globs.stream()
            .filter(g -> patterns.computeIfAbsent(g, MethodFilter::pattern).matcher(name).matches())
            .toList();
    matched.addAll(matching);
    return !matching.isEmpty();
  }

  private static Pattern pattern(String glob) {
    return Pattern.compile(
        Arrays.stream(glob.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*")),
        Pattern.DOTALL);
  }
}
