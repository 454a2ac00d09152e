package io.stubwright.jackson;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.stubwright.jackson.internal.tokens.Bindings;
import io.stubwright.jackson.internal.two.DefaultMapper;
import io.stubwright.jackson.internal.two.GuardedMapper;
import io.stubwright.spi.Fallback;

/**
 * Hands Jackson 2 the types that generated code cannot bind: {@code @RpcService(fallback =
 * Jackson2Fallback.class)}. To give your own mapper, name a subclass that has a constructor of no
 * arguments and overrides {@link #mapper}. Thread-safe.
 */
public class Jackson2Fallback implements Fallback {
  @SuppressWarnings("this-escape")
  private final Bindings bindings = new Bindings(mixins -> new GuardedMapper(mapper(), mixins));

  /** Called by generated code, once for each service. */
  public Jackson2Fallback() {}

  /**
   * The mapper to use. It is asked for when the service's first dispatcher or client is made, and
   * is copied, not changed. By default it has Spring Boot's settings, and the modules for {@code
   * java.time}, {@code Optional}, parameter names, Kotlin, Guava and {@code JsonNullable} that are
   * on the class path.
   */
  // Required transitively, Jackson 2 would have to be there for users of Jackson 3 too.
  @SuppressWarnings("exports")
  protected ObjectMapper mapper() {
    return DefaultMapper.create();
  }

  @Override
  public final Fallback mixIn(Class<?> target, Class<?> mixin) {
    bindings.mixIn(target, mixin);
    return this;
  }

  @Override
  public final <T> Binding<T> bind(Type<T> type) {
    return bindings.bind(type);
  }
}
