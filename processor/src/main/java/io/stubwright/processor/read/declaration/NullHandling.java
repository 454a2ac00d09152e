package io.stubwright.processor.read.declaration;

import io.stubwright.processor.model.Container;
import io.stubwright.processor.model.Mode;
import io.stubwright.processor.model.Transfer;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.property.Port;
import io.stubwright.processor.read.property.Slot;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What a JSON {@code null} does to a member, by {@code JsonSetter} and the service's rules.
 *
 * @param taken the type that is read
 */
record NullHandling(
    TypeUse taken, @Nullable JsonNode onNull, Set<Transfer.Skip> skips, boolean refusesNull) {

  static NullHandling of(
      Slot slot, TypeUse declared, boolean hasDefault, Mode mode, Findings findings) {
    Port sink = slot.sink();
    if (sink == null) {
      return new NullHandling(declared, null, Set.of(), false);
    }
    Optional<AnnotationUse> setter = Jackson.find(slot.reading(), "JsonSetter");
    String nulls = setter.map(a -> a.text("nulls", "SET")).orElse("SET");
    if (slot.onNull() == Slot.OnNull.REFUSE) {
      nulls = "FAIL";
    }
    String content = setter.map(a -> a.text("contentNulls", "SET")).orElse("SET");
    Set<Transfer.Skip> skips = new HashSet<>();
    TypeUse taken = declared;
    JsonNode onNull = null;
    boolean isFilled = sink.store() == Transfer.Store.ADD || sink.store() == Transfer.Store.REPLACE;
    if (nulls.equals("SKIP")
        || (nulls.equals("SET") && sink.store() == Transfer.Store.ADD && mode.isJackson())
        || (slot.onNull() == Slot.OnNull.SKIP
            && !declared.isPrimitive()
            && !(declared.type() instanceof WireType.Maybe))) {
      skips.add(Transfer.Skip.NULL);
    } else if (nulls.equals("AS_EMPTY") && !(declared.type() instanceof WireType.Maybe)) {
      onNull = empty(declared);
      if (onNull == null) {
        findings.report(
            Problem.UNSUPPORTED_JACKSON, slot.site(), "AS_EMPTY is not honoured for this type");
      }
    } else if (nulls.equals("FAIL") || isFilled) {
      taken = declared.withNullable(false);
    } else if (mode == Mode.JACKSON_2
        && declared.isPrimitive()
        && !(hasDefault && sink.isParameter())
        && declared.constraints().isEmpty()) {
      onNull = empty(declared);
    }
    if (content.equals("FAIL")) {
      taken = withoutNullContent(taken);
    } else if (content.equals("SKIP") && isContainer(taken) && !holdsContainers(taken)) {
      taken = withContent(taken, true);
      skips.add(Transfer.Skip.NULL_ELEMENTS);
    } else if (!content.equals("SET")) {
      findings.report(
          Problem.UNSUPPORTED_JACKSON,
          slot.site(),
          "contentNulls = " + content + " is not honoured for this type");
    }
    return new NullHandling(taken, onNull, Set.copyOf(skips), nulls.equals("FAIL"));
  }

  private static boolean isContainer(TypeUse use) {
    Container container =
        use.type() instanceof WireType.Dictionary map
            ? map.container()
            : use.type() instanceof WireType.Sequence sequence ? sequence.container() : null;
    return container != null
        && container.javaName().startsWith("java.util.")
        && !container.isSorted()
        && !container.isOfEnums();
  }

  /** Jackson applies {@code contentNulls} to the containers inside a container too. */
  private static boolean holdsContainers(TypeUse use) {
    return use.type().arguments().stream()
        .map(inner -> inner.present().type())
        .anyMatch(type -> type instanceof WireType.Sequence || type instanceof WireType.Dictionary);
  }

  private static TypeUse withoutNullContent(TypeUse use) {
    return use.type() instanceof WireType.Sequence || use.type() instanceof WireType.Dictionary
        ? withContent(use.withType(use.type().map(NullHandling::withoutNullContent)), false)
        : use;
  }

  private static TypeUse withContent(TypeUse use, boolean nullable) {
    if (use.type() instanceof WireType.Dictionary map) {
      return use.withType(
          new WireType.Dictionary(map.container(), map.key(), map.value().withNullable(nullable)));
    }
    return use.type() instanceof WireType.Sequence
        ? use.withType(use.type().map(element -> element.withNullable(nullable)))
        : use;
  }

  private static @Nullable JsonNode empty(TypeUse use) {
    return use.withConstraints(List.of()).defaultValue();
  }
}
