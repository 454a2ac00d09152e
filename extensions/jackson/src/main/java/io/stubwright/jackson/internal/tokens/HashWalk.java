package io.stubwright.jackson.internal.tokens;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Counts what hashing a value will visit. With object ids its bytes do not tell: thirty records
 * that each name the one before twice are a billion. Only records and the JDK's containers are
 * known to hash all that they hold.
 */
final class HashWalk {
  private static final ClassValue<List<Method>> HASHED_COMPONENTS =
      new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
          return type.isRecord() && hasImplicitHashCode(type)
              ? Arrays.stream(type.getRecordComponents())
                  .map(RecordComponent::getAccessor)
                  .filter(Method::trySetAccessible)
                  .toList()
              : List.of();
        }
      };

  private HashWalk() {}

  /** The number of values, or some number above {@code most} if there are more. */
  static long visits(Object start, long most) {
    Deque<Object> waiting = new ArrayDeque<>(List.of(start));
    long visits = 1;
    while (visits <= most && !waiting.isEmpty()) {
      for (Object inner : inside(waiting.pop())) {
        visits++;
        if (inner != null) {
          waiting.push(inner);
        }
      }
    }
    return visits;
  }

  private static Collection<? extends @Nullable Object> inside(Object value) {
    if (value instanceof Collection<?> elements) {
      return elements;
    } else if (value instanceof Map<?, ?> map) {
      return map.values();
    } else if (value instanceof Optional<?> optional) {
      return optional.stream().toList();
    }
    List<@Nullable Object> components = new ArrayList<>();
    for (Method accessor : HASHED_COMPONENTS.get(value.getClass())) {
      try {
        components.add(accessor.invoke(value));
      } catch (ReflectiveOperationException failure) {
        throw new IllegalStateException(accessor + " failed", failure);
      }
    }
    return components;
  }

  /** The compiler makes the one that it writes final. */
  private static boolean hasImplicitHashCode(Class<?> type) {
    return Arrays.stream(type.getDeclaredMethods())
        .anyMatch(
            method ->
                method.getName().equals("hashCode") && Modifier.isFinal(method.getModifiers()));
  }
}
