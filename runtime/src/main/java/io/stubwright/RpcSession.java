package io.stubwright;

import java.util.Optional;
import java.util.Set;

/** A connection, or one HTTP request. Thread-safe, and no method blocks. */
public interface RpcSession {
  /** Random, unless the endpoint chooses it. */
  String id();

  /** The headers, query and address of the handshake or request. */
  RpcRemote remote();

  /** Who is at the other end; empty if anonymous. */
  Optional<RpcPrincipal> principal();

  /** Sets an attribute, which rules read. */
  void set(String name, Object value);

  /**
   * An attribute.
   *
   * @throws ClassCastException if it is of another type
   */
  <T> Optional<T> get(String name, Class<T> type);

  /** Removes an attribute. */
  void remove(String name);

  /** Whether this is a connection, which {@link #peer} and {@link #subscribe} need. */
  boolean isTwoWay();

  /**
   * The way to call the other side.
   *
   * @throws RpcException with {@link RpcException#INVALID_REQUEST} unless {@link #isTwoWay}
   */
  RpcTransport peer();

  /**
   * Delivers the topics that match a pattern, until the session ends. {@code *} is any run of
   * characters, {@code ?} is one, and {@code [a-c]} or {@code [!a-c]} is one of a set.
   *
   * @throws IllegalArgumentException if it is no pattern
   * @throws RpcException with {@link RpcException#INVALID_REQUEST} unless {@link #isTwoWay}, or
   *     with {@link RpcException#OVERLOADED} past the limit on subscriptions
   */
  void subscribe(String pattern);

  /** Ends the subscription with exactly this pattern, if there is one. */
  void unsubscribe(String pattern);

  /** The patterns that it subscribes to now. */
  Set<String> subscriptions();

  /** False once it has ended. */
  boolean isOpen();

  /**
   * Ends the connection: streams and subscriptions at once, other calls when they are answered or
   * after five seconds. An HTTP connection is closed after the reply.
   */
  void close();
}
