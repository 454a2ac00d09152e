package io.stubwright;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Gives a parameter a wire name of its own. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.PARAMETER)
public @interface RpcParam {
  /** The name of the member in {@code params}. */
  String value();

  /**
   * Whether it must be there although it may be null. A client then sends the {@code null}, in
   * every dialect. It means nothing for a parameter that has a default.
   */
  boolean required() default false;
}
