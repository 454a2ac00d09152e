package io.stubwright.processor.emit.syntax;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.WildcardTypeName;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.CodecLinks;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.model.service.Service;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Spells the model's types in Java. */
public final class JavaTypes {
  private static final AnnotationSpec NULLABLE = AnnotationSpec.builder(Nullable.class).build();

  private final Catalog catalog;
  private final Set<String> inheritedNames = new HashSet<>(List.of("Headers", "Invocation"));

  public JavaTypes(Service service) {
    this.catalog = service.catalog();
    inheritedNames.addAll(service.surroundings().memberTypes());
  }

  /**
   * The simple names of the member types that generated classes inherit. JavaPoet cannot know that
   * these hide classes of the same package.
   */
  public Set<String> inheritedNames() {
    return Set.copyOf(inheritedNames);
  }

  public ClassName className(ClassName inModel) {
    ClassName name = catalog.javaClass(inModel);
    if (name.packageName().isEmpty() || !inheritedNames.contains(name.simpleNames().get(0))) {
      return name;
    }
    String[] rest =
        Stream.concat(Stream.of(name.packageName().split("\\.", -1)), name.simpleNames().stream())
            .toArray(String[]::new);
    return ClassName.get("", rest[0], Stream.of(rest).skip(1).toArray(String[]::new));
  }

  /** As the user wrote it. */
  public TypeName exact(TypeUse use) {
    return erasedIfRaw(use, spell(use.type(), inner -> argument(inner, exact(inner)), this::exact));
  }

  private static TypeName erasedIfRaw(TypeUse use, TypeName type) {
    return use.raw() && type instanceof ParameterizedTypeName generic ? generic.rawType() : type;
  }

  /** As the user wrote it, and with its nullness for those who check that. */
  public TypeName annotated(TypeUse use) {
    TypeName type =
        erasedIfRaw(
            use, spell(use.type(), inner -> argument(inner, annotated(inner)), this::exact));
    return use.nullable() && !use.wildcard() ? type.annotated(NULLABLE) : type;
  }

  /** What a reader makes: {@code List<Item>} for {@code List<? extends Item>}. */
  public TypeName made(WireType type) {
    return spell(type, inner -> exact(inner).box(), this::exact);
  }

  /** What a writer takes, which includes whatever a getter of a wildcard type returns. */
  public TypeName accepted(WireType type) {
    if (type instanceof WireType.Custom custom
        && !custom.links().variables().isEmpty()
        && custom.javaType() instanceof ParameterizedTypeName generic) {
      return ParameterizedTypeName.get(
          generic.rawType(),
          generic.typeArguments().stream()
              .map(argument -> WildcardTypeName.subtypeOf(Object.class))
              .toArray(TypeName[]::new));
    }
    return spell(
        type,
        inner -> WildcardTypeName.subtypeOf(erasedIfRaw(inner, accepted(inner.type())).box()),
        inner -> accepted(inner.type()));
  }

  private static TypeName argument(TypeUse use, TypeName type) {
    return use.wildcard() ? WildcardTypeName.subtypeOf(type.box()) : type.box();
  }

  private TypeName spell(
      WireType type, Function<TypeUse, TypeName> argument, Function<TypeUse, TypeName> component) {
    ClassName raw;
    if (type instanceof WireType.Scalar scalar) {
      return scalar(scalar);
    } else if (type instanceof WireType.Custom custom) {
      return custom.javaType() instanceof ClassName name
          ? className(name)
          : CodecLinks.substitute(
              custom.javaType(),
              variable ->
                  argument.apply(
                      Objects.requireNonNull(custom.links().variables().get(variable.name()))));
    } else if (type instanceof WireType.Sequence sequence) {
      if (sequence.container() == null) {
        return ArrayTypeName.of(component.apply(sequence.element()));
      }
      raw = ClassName.bestGuess(sequence.container().javaName());
    } else if (type instanceof WireType.Dictionary map) {
      raw = ClassName.bestGuess(map.container().javaName());
    } else if (type instanceof WireType.Maybe maybe) {
      raw = optional(maybe);
      if (maybe.value().isPrimitive()) {
        return raw;
      }
    } else {
      raw = className(((WireType.Named) type).name());
    }
    List<TypeName> arguments = type.arguments().stream().map(argument).toList();
    return arguments.isEmpty()
        ? raw
        : ParameterizedTypeName.get(raw, arguments.toArray(TypeName[]::new));
  }

  public static ClassName optional(WireType.Maybe maybe) {
    return maybe.value().isPrimitive()
        ? ClassName.get("java.util", "Optional" + primitiveName(maybe))
        : ClassName.get(Optional.class);
  }

  /** The method that takes the value out. */
  public static String getter(WireType.Maybe maybe) {
    return maybe.value().isPrimitive() ? "getAs" + primitiveName(maybe) : "get";
  }

  private static String primitiveName(WireType.Maybe maybe) {
    return Java.capitalized(
        Objects.requireNonNull(maybe.value().javaScalar()).name().toLowerCase(Locale.ROOT));
  }

  private static TypeName scalar(WireType.Scalar scalar) {
    if (scalar.kind() == ScalarKind.BYTES) {
      return ArrayTypeName.of(TypeName.BYTE);
    } else if (scalar.kind() == ScalarKind.CHARS) {
      return ArrayTypeName.of(TypeName.CHAR);
    }
    ClassName boxed = ClassName.bestGuess(scalar.kind().javaName());
    return scalar.primitive() ? boxed.unbox() : boxed;
  }
}
