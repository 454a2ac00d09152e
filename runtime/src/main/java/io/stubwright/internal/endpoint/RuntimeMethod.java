package io.stubwright.internal.endpoint;

import io.stubwright.spi.Dispatcher;
import io.stubwright.spi.MethodSpec;
import java.util.List;

/** A method that the endpoint makes from its settings, and that has no document of its own. */
abstract class RuntimeMethod implements Dispatcher {
  private final String owner;
  private final MethodSpec<?> spec;

  /**
   * Describes it.
   *
   * @param owner who asked for it, for the message about a name that is served twice
   */
  RuntimeMethod(String owner, MethodSpec<?> spec) {
    this.owner = owner;
    this.spec = spec;
  }

  final MethodSpec<?> spec() {
    return spec;
  }

  @Override
  public final String serviceName() {
    return owner;
  }

  @Override
  public final List<MethodSpec<?>> methods() {
    return List.of(spec);
  }

  @Override
  public final String openRpc() {
    return "{}";
  }
}
