package io.stubwright;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a method that returns a {@code Flow.Publisher} or a {@code Stream} a subscription, as
 * Ethereum's nodes have them: the reply is an id, each item is a notification that names that id,
 * and another method ends it. It needs a connection, such as a WebSocket.
 *
 * <pre>{@code
 * @RpcMethod("eth_subscribe")
 * @RpcSubscription(kind = "newHeads", notification = "eth_subscription", unsubscribe = "eth_unsubscribe")
 * Flow.Publisher<Header> newHeads();
 * }</pre>
 *
 * <p>The names are whole wire names: the service's namespace is not put before them.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface RpcSubscription {
  /**
   * Tells subscriptions apart that share a method name. If it is given, the parameters travel by
   * position, and it is the first.
   */
  String kind() default "";

  /** The notification that carries each item, as {@code {"subscription": id, "result": item}}. */
  String notification();

  /** The method that ends it, which takes {@code [id]}. The endpoint serves it by itself. */
  String unsubscribe();
}
