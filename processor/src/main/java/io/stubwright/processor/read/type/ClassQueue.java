package io.stubwright.processor.read.type;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.format.Format;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** The user's classes that types have named, and that wait to be read. Each is queued once. */
public final class ClassQueue {
  /**
   * A class, and where it was first used.
   *
   * @param name in the model: that of the class, unless there are hints
   * @param hints annotations of a member, which for that member outweigh the class's own
   */
  public record Entry(TypeElement type, Site usedAt, ClassName name, List<AnnotationUse> hints) {}

  private final Map<List<Object>, ClassName> known = new HashMap<>();
  private final Deque<Entry> waiting = new ArrayDeque<>();

  /** Returns the name in the model. */
  ClassName add(TypeElement type, List<AnnotationUse> hints, Symbols symbols, Site site) {
    List<Object> key = List.of(Mirrors.qualified(type), hints);
    ClassName name = known.get(key);
    if (name == null) {
      ClassName own = ClassName.get(type);
      name = own;
      for (int count = 1; !hints.isEmpty() && isTaken(name, symbols); count++) {
        name = own.peerClass(own.simpleName() + label(hints) + (count == 1 ? "" : count));
      }
      known.put(key, name);
      waiting.add(new Entry(type, site.inside(type), name, hints));
    }
    return name;
  }

  private boolean isTaken(ClassName name, Symbols symbols) {
    return known.containsValue(name) || symbols.type(name.canonicalName()).isPresent();
  }

  /** Such as {@code AsNumber} or {@code ByDeduction}. */
  private static String label(List<AnnotationUse> hints) {
    String word =
        Jackson.find(hints, "JsonTypeInfo")
            .map(typeInfo -> "BY_" + typeInfo.text("use", ""))
            .orElse(
                hints.stream().anyMatch(Jackson::leavesOut)
                    ? "PART"
                    : "AS_" + Format.of(hints).shape());
    return Stream.of(word.split("_", -1))
        .map(part -> part.charAt(0) + part.substring(1).toLowerCase(Locale.ROOT))
        .collect(Collectors.joining());
  }

  public @Nullable Entry poll() {
    return waiting.poll();
  }
}
