package io.stubwright.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/** The words that name a type, outermost first: {@code Page}, {@code List}, {@code User}. */
public final class TypeLabels {
  private TypeLabels() {}

  public static List<String> words(TypeUse use, Function<ClassName, String> className) {
    List<String> words = new ArrayList<>();
    words.add((use.nullable() ? "Nullable" : "") + word(use.type(), className));
    // The parts of a codec are no part of its type's name.
    Collection<TypeUse> arguments =
        use.type() instanceof WireType.Custom custom
            ? custom.links().variables().values()
            : use.type().arguments();
    arguments.forEach(argument -> words.addAll(words(argument, className)));
    return words;
  }

  private static String word(WireType type, Function<ClassName, String> className) {
    if (type instanceof WireType.Scalar scalar) {
      return switch (scalar.kind()) {
        case BYTES -> "Bytes";
        case CHARS -> "Chars";
        default -> scalar.kind().simpleName();
      };
    } else if (type instanceof WireType.Sequence sequence) {
      return sequence.container() == null ? "Array" : simple(sequence.container().javaName());
    } else if (type instanceof WireType.Dictionary map) {
      return simple(map.container().javaName());
    } else if (type instanceof WireType.Custom custom) {
      boolean isHanded = custom.isHanded();
      return isHanded
          ? simple(custom.javaType().toString().replaceFirst("[<\\[].*", ""))
          : className.apply(custom.codec());
    }
    return type instanceof WireType.Named named ? className.apply(named.name()) : "Optional";
  }

  private static String simple(String javaName) {
    return javaName.substring(javaName.lastIndexOf('.') + 1);
  }
}
