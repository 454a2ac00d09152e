package io.stubwright.it.types;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedWildcardType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.TypeVariable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Random values of any model type, made by reflection so that they owe nothing to the processor.
 */
final class Samples {
  private static final int DEEPEST = 8;

  /** A type with its variables put in. For an array, the one argument is its component. */
  record Shape(Class<?> raw, List<Shape> arguments, boolean nullable) {
    static Shape of(AnnotatedType type, Shape owner) {
      boolean nullable = type.isAnnotationPresent(Nullable.class);
      if (type instanceof AnnotatedWildcardType wildcard) {
        return of(wildcard.getAnnotatedUpperBounds()[0], owner);
      } else if (type instanceof AnnotatedArrayType array) {
        Shape component = of(array.getAnnotatedGenericComponentType(), owner);
        return new Shape(component.raw.arrayType(), List.of(component), nullable);
      } else if (type instanceof AnnotatedParameterizedType generic) {
        return new Shape(
            (Class<?>) ((ParameterizedType) type.getType()).getRawType(),
            Arrays.stream(generic.getAnnotatedActualTypeArguments())
                .map(a -> of(a, owner))
                .toList(),
            nullable);
      } else if (type.getType() instanceof TypeVariable<?> variable) {
        Shape bound = owner.arguments.get(List.of(owner.raw.getTypeParameters()).indexOf(variable));
        return new Shape(bound.raw, bound.arguments, nullable || bound.nullable);
      }
      return new Shape((Class<?>) type.getType(), List.of(), nullable);
    }
  }

  private final Random random;
  private final ScalarSamples scalars;
  private final JdkSamples jdk;
  private int depth;

  Samples(Random random) {
    this(random, false);
  }

  /** Takes whether to make the JDK's other values too, also inside an {@code Object}. */
  Samples(Random random, boolean withJdk) {
    this.jdk = withJdk ? new JdkSamples(random) : null;
    this.random = random;
    this.scalars = new ScalarSamples(random);
  }

  Object next(Shape shape) {
    if (shape.nullable() && random.nextInt(3) == 0) {
      return null;
    }
    depth++;
    try {
      Object other = jdk == null ? null : jdk.next(shape.raw());
      Object scalar = other != null ? other : scalars.next(shape.raw());
      return scalar != null ? scalar : compound(shape);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    } finally {
      depth--;
    }
  }

  private Object compound(Shape shape) throws ReflectiveOperationException {
    Class<?> raw = shape.raw();
    int size = depth > DEEPEST ? 0 : random.nextInt(4);
    if (raw == Optional.class) {
      return size == 0 ? Optional.empty() : Optional.of(next(shape.arguments().get(0)));
    } else if (raw.isArray()) {
      Object array = Array.newInstance(raw.componentType(), size);
      for (int i = 0; i < size; i++) {
        Array.set(array, i, next(shape.arguments().get(0)));
      }
      return array;
    } else if (Collection.class.isAssignableFrom(raw)) {
      return collection(shape, size);
    } else if (Map.class.isAssignableFrom(raw)) {
      return map(shape, size);
    } else if (raw.isSealed()) {
      return next(new Shape(scalars.pick(raw.getPermittedSubclasses()), shape.arguments(), false));
    } else if (Modifier.isAbstract(raw.getModifiers())) {
      return next(
          new Shape(
              scalars.pick(raw.getAnnotation(JsonSubTypes.class).value()).value(),
              List.of(),
              false));
    }
    return object(shape);
  }

  private Collection<?> collection(Shape shape, int size) {
    if (shape.raw() == EnumSet.class) {
      EnumSet<Shapes.Color> colors = EnumSet.allOf(Shapes.Color.class);
      colors.removeIf(color -> random.nextBoolean());
      return colors;
    }
    List<Object> elements = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      elements.add(next(shape.arguments().get(0)));
    }
    if (shape.raw() == Deque.class) {
      return new ArrayDeque<>(elements);
    } else if (shape.raw() == SortedSet.class) {
      return new TreeSet<>(elements);
    }
    return shape.raw() == Set.class ? new LinkedHashSet<>(elements) : elements;
  }

  private Map<?, ?> map(Shape shape, int size) {
    Map<Object, Object> entries =
        shape.raw() == SortedMap.class ? new TreeMap<>() : new LinkedHashMap<>();
    for (int i = 0; i < size; i++) {
      entries.put(next(shape.arguments().get(0)), next(shape.arguments().get(1)));
    }
    if (shape.raw() != EnumMap.class) {
      return entries;
    }
    Map<Shapes.Color, Object> byColor = new EnumMap<>(Shapes.Color.class);
    entries.forEach((color, value) -> byColor.put((Shapes.Color) color, value));
    return byColor;
  }

  private Object object(Shape shape) throws ReflectiveOperationException {
    Constructor<?> constructor = shape.raw().getDeclaredConstructors()[0];
    constructor.setAccessible(true);
    Object value =
        constructor.newInstance(
            Arrays.stream(constructor.getAnnotatedParameterTypes())
                .map(t -> next(Shape.of(t, shape)))
                .toArray());
    for (Shape owner = shape;
        owner.raw() != Object.class;
        owner = Shape.of(owner.raw().getAnnotatedSuperclass(), owner)) {
      for (Field field : owner.raw().getDeclaredFields()) {
        if ((field.getModifiers() & (Modifier.FINAL | Modifier.STATIC | Modifier.TRANSIENT)) == 0) {
          field.setAccessible(true);
          field.set(value, next(Shape.of(field.getAnnotatedType(), owner)));
        }
      }
    }
    return value;
  }
}
