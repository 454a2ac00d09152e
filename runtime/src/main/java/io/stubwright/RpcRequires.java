package io.stubwright;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Admits only callers that pass rules registered on the endpoint. Rules on a service and on its
 * method must all pass. A name with no rule fails the build of the endpoint.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface RpcRequires {
  /** The names of the rules. */
  String[] value();
}
