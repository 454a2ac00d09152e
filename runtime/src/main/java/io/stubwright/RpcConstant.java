package io.stubwright;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives a class a member that always has one value. The class needs no field for it: a writer adds
 * the member, and a reader checks it. With no {@link #name}, the class itself travels as the value.
 *
 * <pre>{@code
 * @RpcConstant(name = "kind", value = "create") record Create(String uri) {}
 * @RpcConstant("latest") record Latest() {}
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
@Repeatable(RpcConstant.List.class)
public @interface RpcConstant {
  /**
   * Bare text, a JSON string, a whole number, {@code true}, {@code false} or {@code null}. Text
   * that looks like other JSON needs its quotes.
   */
  String value();

  /** The name of the member. */
  String name() default "";

  /** Whether a reader refuses an object that lacks the member. It is always written. */
  boolean required() default true;

  /** Holds the constants of a class that has several. */
  @Documented
  @Retention(RetentionPolicy.CLASS)
  @Target(ElementType.TYPE)
  @interface List {
    /** The constants. */
    RpcConstant[] value();
  }
}
