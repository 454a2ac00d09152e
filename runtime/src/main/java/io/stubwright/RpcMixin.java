package io.stubwright;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Annotates a class that cannot be edited. The annotations of the marked type, and of its fields,
 * methods and constructors, count as those of the same members of the target. List it in {@link
 * RpcService#mixins}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface RpcMixin {
  /** The class that gets the annotations. */
  Class<?> value();
}
