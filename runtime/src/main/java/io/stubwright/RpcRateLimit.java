package io.stubwright;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Limits how often one caller may call this method. A caller is its principal, or else its address.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface RpcRateLimit {
  /** How many calls are admitted in each period. */
  int limit();

  /** The period, such as {@code 10s}, {@code 1m} or {@code 2h}. */
  String per();

  /** Whether to close the connection of a caller that passes the limit. */
  boolean disconnect() default false;
}
