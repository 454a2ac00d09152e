package io.stubwright.processor.read.jackson;

import io.stubwright.processor.model.Mode;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.property.Slot;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The order in which Jackson writes the members of an object. */
final class Order {
  private Order() {}

  /** Those that the class lists, those with an index, the creator's, and then the others. */
  static List<Slot> sort(List<Slot> slots, List<AnnotationUse> annotations, Mode mode) {
    Optional<AnnotationUse> order = Jackson.find(annotations, "JsonPropertyOrder");
    List<String> listed = order.map(a -> a.list("value", String.class)).orElse(List.of());
    boolean alphabetic =
        mode == Mode.JACKSON_3 || order.filter(a -> a.flag("alphabetic", false)).isPresent();
    return slots.stream()
        .sorted(
            Comparator.comparingInt((Slot slot) -> last(position(slot, listed)))
                .thenComparingInt(slot -> last(index(slot)))
                .thenComparingInt(slot -> last(slot.sink() == null ? -1 : slot.sink().position()))
                .thenComparing(slot -> alphabetic ? slot.name() : ""))
        .toList();
  }

  private static int position(Slot slot, List<String> listed) {
    return listed.indexOf(listed.contains(slot.name()) ? slot.name() : slot.javaName());
  }

  private static int index(Slot slot) {
    return Jackson.find(slot.reading(), "JsonProperty").map(a -> a.integer("index", -1)).orElse(-1);
  }

  private static int last(int position) {
    return position < 0 ? Integer.MAX_VALUE : position;
  }
}
