package io.stubwright;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a sealed type travel with no tag. Each of its classes is an arm, and a reader chooses the
 * arm by the value's JSON type, its constants and its required members. Arms that cannot be told
 * apart are a compile error, unless {@link #order} decides.
 *
 * <pre>{@code
 * @RpcUntagged
 * sealed interface Syncing {
 *   @RpcInline record No(boolean value) implements Syncing {}
 *   record Progress(long current, long highest) implements Syncing {}
 * }
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface RpcUntagged {
  /**
   * Which arm takes a value that fits several equally well: the one that is listed first. An arm
   * that is not listed comes after those that are. A sealed type stands for all its arms.
   */
  Class<?>[] order() default {};
}
