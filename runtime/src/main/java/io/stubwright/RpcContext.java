package io.stubwright;

import io.stubwright.internal.server.ServerCall;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * The call that is being served. It is thread-safe: take it with {@link #current} at the start of a
 * method, and hand it to any other thread that works on the call. Only {@link #get} may block.
 */
public interface RpcContext {
  /**
   * The call that this thread serves, in a method, interceptor, rule or provider, and while a
   * returned {@code Stream} makes its items.
   *
   * @throws IllegalStateException on any other thread
   */
  static RpcContext current() {
    return ServerCall.current();
  }

  /** The wire name that the caller sent; empty if the request was too broken to have one. */
  String method();

  /**
   * Whether the endpoint has a method of that name. If not, it is the caller's text, even where an
   * {@link RpcMethodHandler} serves it: do not index by it.
   */
  boolean isKnownMethod();

  /**
   * The arguments as the caller sent them: an object, an array, or a missing node if there are
   * none. They need not be valid. They are parsed at the first use, and changing the tree does not
   * change the call. Arguments that travel as headers are in {@link #headers}.
   *
   * @throws RpcException with {@link RpcException#OVERLOADED} if they pass the memory budget
   */
  default JsonNode params() {
    return MissingNode.getInstance();
  }

  /** The request's id; empty for a notification. */
  Optional<JsonNode> id();

  /** A random name for this call, in the logs and in an internal error's data. */
  String requestId();

  /** How many items the call's batch has; 0 if it came alone. */
  int batchSize();

  /** The call's place in its batch, from 0. */
  int batchIndex();

  /** The headers of the HTTP request or the handshake, with the call's own trace context. */
  RpcHeaders headers();

  /** Who is calling; empty if anonymous. */
  Optional<RpcPrincipal> principal();

  /** The connection, or the one HTTP request. */
  RpcSession session();

  /** When the call is answered with {@link RpcException#DEADLINE_PASSED}; empty for never. */
  Optional<Instant> deadline();

  /**
   * Whether the caller has cancelled or gone, or the deadline has passed. What the method returns
   * is then dropped. It is not interrupted, so long work should ask now and then.
   */
  boolean isCancelled();

  /** Runs the action when the call is cancelled, on another thread; at once if it already is. */
  void onCancel(Runnable action);

  /** As {@link #progress(double, double, String)}, with no message. */
  default void progress(double done, double total) {
    progress(done, total, null);
  }

  /**
   * Tells the caller how far the call has come, if the caller has asked, as an MCP client can.
   * Otherwise it does nothing. A report is dropped if it is no further than the last, if the call
   * has been answered, or for a later one if the caller reads too slowly.
   *
   * @param done how much is done, in any unit
   * @param total how much there is to do; 0 if that is not known
   * @param message what is being done, for a person to read
   */
  default void progress(double done, double total, @Nullable String message) {}

  /** The value of a dependency, made now if its scope has none yet. */
  <T> T get(Dependency<T> dependency);

  /** Gives a dependency its value, as an interceptor may. Such a value is not closed. */
  <T> void set(Dependency<T> dependency, T value);

  /** Sets a header of the HTTP response, if there is one and it has not started. */
  void setHeader(String name, String value);

  /**
   * Sets a cookie on the HTTP response, as {@link #setHeader} does.
   *
   * @param attributes such as {@code "Max-Age=3600"} or {@code "Secure"}; they add to or replace
   *     {@code Path=/}, {@code HttpOnly} and {@code SameSite=Lax}
   */
  void setCookie(String name, String value, String... attributes);

  /** Runs work on another thread once the reply, result or error, has gone to the transport. */
  void afterReply(Runnable work);
}
