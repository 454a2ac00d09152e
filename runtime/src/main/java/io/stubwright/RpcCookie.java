package io.stubwright;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Carries a parameter in a cookie of the enclosing HTTP request or WebSocket handshake, and not in
 * {@code params}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.PARAMETER)
public @interface RpcCookie {
  /** The name of the cookie. */
  String value();
}
