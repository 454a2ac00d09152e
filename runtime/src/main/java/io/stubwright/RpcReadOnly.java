package io.stubwright;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Promises that a method changes nothing, so that it is safe to retry and may be called by HTTP GET
 * and cached.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface RpcReadOnly {
  /** How long a GET reply stays fresh, such as {@code 30s}. By default it is always revalidated. */
  String maxAge() default "0s";

  /** Whether caches shared between users may keep the reply. By default it is private. */
  boolean shared() default false;
}
