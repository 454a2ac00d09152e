package io.stubwright.processor.compat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds what breaks the consumers of a baseline, less what was accepted. For one thread. */
public final class Compatibility {
  private final Set<String> accepted = new LinkedHashSet<>();
  private final Set<String> used = new HashSet<>();
  private final Set<String> corrections = new LinkedHashSet<>();

  /** Takes the names of deliberate breaks, separated by commas. */
  public Compatibility(String acceptedNames) {
    Arrays.stream(acceptedNames.split(","))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .forEach(accepted::add);
  }

  /** The breaks, in the baseline's order. One in a type that several methods use is given once. */
  public List<Break> compare(Document baseline, Document current) {
    return compare(baseline, List.of(current)).stream().map(Found::change).toList();
  }

  /** A break, and which of the current documents has it. */
  public record Found(Document document, Break change) {}

  /** As {@link #compare(Document, Document)}; each method is held against its best match. */
  public List<Found> compare(Document baseline, List<Document> current) {
    List<Found> found = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (String method : baseline.methodNames()) {
      List<Document> holders = current.stream().filter(each -> each.hasMethod(method)).toList();
      (holders.isEmpty() ? current.subList(0, 1) : holders)
          .stream()
              .map(document -> unaccepted(baseline, document, method))
              .min(Comparator.comparingInt(List::size))
              .orElseThrow()
              .stream()
              .filter(each -> seen.add(each.change().change()))
              .forEach(found::add);
    }
    return found;
  }

  /** The accepted names that no break has had so far. */
  public List<String> unusedNames() {
    return accepted.stream().filter(name -> !used.contains(name)).toList();
  }

  /** One line for each change so far that only corrects what a baseline said of Kotlin. */
  public List<String> corrections() {
    return corrections.stream()
        .map(change -> "The baseline did not know this of the Kotlin source: " + change)
        .toList();
  }

  /** Java sees neither the nullness nor the constraints of a Kotlin type's arguments. */
  private static boolean isCorrection(Document baseline, Document current, Break change) {
    Break.Place place = change.place();
    // The members of a generic class take theirs from its arguments, as in Box_String.
    boolean isOfArgument =
        !place.rest().isEmpty() || (place.type() != null && place.type().contains("_"));
    return baseline.kotlinNames().isEmpty()
        && current.kotlinNames().contains(place.type() == null ? place.method() : place.type())
        && isOfArgument
        && change.what().matches("may now be (null|absent)|now demands .*");
  }

  private List<Found> unaccepted(Document baseline, Document current, String method) {
    List<Found> found = new ArrayList<>();
    for (Break change : new MethodComparison(baseline, current, method).breaks()) {
      List<String> matching = change.names().stream().filter(accepted::contains).toList();
      used.addAll(matching);
      if (matching.isEmpty() && isCorrection(baseline, current, change)) {
        corrections.add(change.message());
      } else if (matching.isEmpty()) {
        found.add(new Found(current, change));
      }
    }
    return found;
  }
}
