package io.stubwright.spi;

/**
 * Binds, by reflection, the types that generated code cannot. A service asks for one with {@link
 * io.stubwright.RpcService#fallback}, and {@code stubwright-jackson} has the implementations.
 * Thread-safe once its mix-ins are given.
 */
public interface Fallback {
  /** Takes a mix-in of the service. Generated code calls it before any other method. */
  Fallback mixIn(Class<?> target, Class<?> mixin);

  /** The codec of a type. It looks at the type only when it is first used or checked. */
  <T> Binding<T> bind(Type<T> type);

  /** Names a type with its arguments, as the superclass of an anonymous class. */
  @SuppressWarnings("unused")
  abstract class Type<T> {
    /** For the anonymous class. */
    protected Type() {}
  }

  /** The codec of one type. */
  interface Binding<T> extends Codec<T> {
    /**
     * Called when a dispatcher or client is made.
     *
     * @throws IllegalStateException if JSON of this type could name a class to load
     */
    void check();
  }
}
