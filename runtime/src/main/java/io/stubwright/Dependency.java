package io.stubwright;

import io.stubwright.internal.access.Recipe;
import org.jspecify.annotations.Nullable;

/**
 * Something that methods ask their context for, such as the current user or a transaction. It is
 * made on first use, kept for its scope, and closed when that ends, in the reverse order of making.
 * Keep each in a constant: identity is what tells them apart. Immutable.
 *
 * <pre>{@code
 * static final Dependency<User> CURRENT_USER =
 *     Dependency.perCall("user", call -> users.find(call.principal().orElseThrow()));
 * }</pre>
 */
public final class Dependency<T> {
  /** Makes the value, on the thread that first asks. It may block. */
  @FunctionalInterface
  public interface Provider<T> {
    /**
     * Makes the value. It may use dependencies of the same or a longer scope. What it throws comes
     * out of {@link RpcContext#get} unchanged, so a declared error reaches the caller.
     */
    T provide(RpcContext call) throws Exception;
  }

  /** Ends the value. It may block. */
  @FunctionalInterface
  public interface Closer<T> {
    /**
     * Ends the value. For a call's dependency this comes before the reply, and an exception
     * replaces a result; for longer scopes an exception is logged.
     *
     * @param failure why the call, or the first call of the batch, failed; null if none did
     */
    void close(T value, @Nullable Throwable failure) throws Exception;
  }

  private final String name;
  final Recipe<T> recipe;

  private Dependency(
      String name,
      Recipe.Lifetime lifetime,
      Provider<? extends T> provider,
      Closer<? super T> closer) {
    this.name = name;
    this.recipe = new Recipe<T>(lifetime, provider, closer);
  }

  /** One value for each call. The name is for messages. */
  public static <T> Dependency<T> perCall(String name, Provider<? extends T> provider) {
    return new Dependency<T>(name, Recipe.Lifetime.CALL, provider, Dependency::closeIfCloseable);
  }

  /** One value for all calls of a batch; a call that comes alone is a batch of one. */
  public static <T> Dependency<T> perBatch(String name, Provider<? extends T> provider) {
    return new Dependency<T>(name, Recipe.Lifetime.BATCH, provider, Dependency::closeIfCloseable);
  }

  /** One value for a connection, or for an HTTP request. */
  public static <T> Dependency<T> perSession(String name, Provider<? extends T> provider) {
    return new Dependency<T>(name, Recipe.Lifetime.SESSION, provider, Dependency::closeIfCloseable);
  }

  /** A new dependency that ends this way. By default an {@link AutoCloseable} value is closed. */
  public Dependency<T> closedBy(Closer<? super T> closer) {
    return new Dependency<T>(name, recipe.lifetime(), recipe.provider(), closer);
  }

  /** The same scope and name with another provider, whose values get the default closing. */
  Dependency<T> providedBy(Provider<? extends T> other) {
    return new Dependency<T>(name, recipe.lifetime(), other, Dependency::closeIfCloseable);
  }

  /** The name. */
  @Override
  public String toString() {
    return name;
  }

  private static void closeIfCloseable(Object value, @Nullable Throwable failure) throws Exception {
    if (value instanceof AutoCloseable closeable) {
      closeable.close();
    }
  }
}
