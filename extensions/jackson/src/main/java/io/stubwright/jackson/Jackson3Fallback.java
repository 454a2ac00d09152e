package io.stubwright.jackson;

import io.stubwright.jackson.internal.three.GuardedMapper;
import io.stubwright.jackson.internal.tokens.Bindings;
import io.stubwright.spi.Fallback;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;

/**
 * Hands Jackson 3 the types that generated code cannot bind: {@code @RpcService(fallback =
 * Jackson3Fallback.class)}. To give your own mapper, name a subclass that has a constructor of no
 * arguments and overrides {@link #mapper}. Thread-safe.
 */
public class Jackson3Fallback implements Fallback {
  @SuppressWarnings("this-escape")
  private final Bindings bindings = new Bindings(mixins -> new GuardedMapper(mapper(), mixins));

  /** Called by generated code, once for each service. */
  public Jackson3Fallback() {}

  /**
   * The mapper to use. It is asked for when the service's first dispatcher or client is made, and
   * is copied, not changed. By default it has Spring Boot's settings, and every module on the class
   * path.
   */
  protected ObjectMapper mapper() {
    return JsonMapper.builder().findAndAddModules().build();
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
