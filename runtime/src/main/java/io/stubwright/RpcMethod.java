package io.stubwright;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Gives a method a wire name of its own. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface RpcMethod {
  /** The whole wire name; the namespace of the service is not put before it. */
  String value();

  /**
   * How the generated client sends its parameters. A method that does not say follows its service.
   */
  ParamStructure paramStructure() default ParamStructure.BY_NAME;
}
