package io.stubwright.processor.typescript;

import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.model.arm.Sign;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The sign of an arm, as the data that the TypeScript runtime takes. */
final class SignText {
  private static final Map<ScalarKind, Integer> BITS =
      Map.of(
          ScalarKind.BYTE, Byte.SIZE, ScalarKind.SHORT, Short.SIZE, ScalarKind.INT, Integer.SIZE);

  private final Catalog catalog;

  SignText(Catalog catalog) {
    this.catalog = catalog;
  }

  String of(Sign sign) {
    if (sign instanceof Sign.Kind kind) {
      return kind(kind.json());
    } else if (sign instanceof Sign.Constants constants) {
      return "{ constants: " + list(constants.values(), SourceText::constant) + " }";
    } else if (sign instanceof Sign.ReadBy read) {
      return scalar(read);
    } else if (sign instanceof Sign.Array array) {
      int most = array.length().max();
      return "{ least: %s, most: %s, elements: %s }"
          .formatted(
              array.length().min(),
              most == Integer.MAX_VALUE ? "Infinity" : most,
              list(array.elements(), this::of));
    } else if (sign instanceof Sign.Holding holding) {
      return "{ kind: %s, holding: %s }".formatted(kind(holding.json()), of(holding.value()));
    } else if (sign instanceof Sign.Yielding yielding) {
      return "{ yielding: " + of(yielding.sign()) + " }";
    } else if (sign instanceof Sign.Either either) {
      return "{ either: " + list(either.options(), this::of) + " }";
    }
    Sign.Members object = (Sign.Members) sign;
    return "{ members: %s%s%s }"
        .formatted(
            list(object.members(), this::member),
            object.foreign().isEmpty()
                ? ""
                : ", foreign: " + list(object.foreign(), SourceText::literal),
            object.others() == null ? "" : ", others: " + of(object.others()));
  }

  /** The Java codec cannot be asked, so this is what its type and its patterns say. */
  private String scalar(Sign.ReadBy read) {
    if (read.json() == ScalarKind.Json.STRING && !read.patterns().isEmpty()) {
      return "{ patterns: " + list(read.patterns(), SourceText::literal) + " }";
    }
    TypeUse inner = catalog.unwrap(read.type().type());
    return inner != null
            && inner.type() instanceof WireType.Scalar scalar
            && scalar.json() == ScalarKind.Json.INTEGER
            && BITS.containsKey(scalar.kind())
        ? "{ bits: " + BITS.get(scalar.kind()) + " }"
        : kind(read.json());
  }

  private String member(Sign.Named member) {
    return "[%s, %s%s]"
        .formatted(
            SourceText.literal(member.name()),
            member.required(),
            member.value() == null ? "" : ", " + of(member.value()));
  }

  private static String kind(ScalarKind.Json json) {
    return SourceText.literal(json.name().toLowerCase(Locale.ROOT));
  }

  private static <T> String list(List<T> items, Function<T, String> text) {
    return items.stream().map(text).collect(Collectors.joining(", ", "[", "]"));
  }
}
