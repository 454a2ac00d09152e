package io.stubwright.jackson.internal.tokens;

import io.stubwright.spi.Fallback;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The codecs of one service's fallback, which share one mapper. Thread-safe. */
public final class Bindings {
  private final Function<Map<Class<?>, Class<?>>, Mapper> start;
  private final Map<Class<?>, Class<?>> mixins = new LinkedHashMap<>();
  private @Nullable Mapper mapper;

  /** Takes what makes the mapper from the mix-ins. It is called when a codec first needs it. */
  public Bindings(Function<Map<Class<?>, Class<?>>, Mapper> start) {
    this.start = start;
  }

  public synchronized void mixIn(Class<?> target, Class<?> mixin) {
    mixins.put(target, mixin);
  }

  public <T> Fallback.Binding<T> bind(Fallback.Type<T> token) {
    Type type =
        ((ParameterizedType) token.getClass().getGenericSuperclass()).getActualTypeArguments()[0];
    return new JacksonCodec<>(this::mapper, type);
  }

  private synchronized Mapper mapper() {
    if (mapper == null) {
      mapper = start.apply(mixins);
    }
    return mapper;
  }
}
