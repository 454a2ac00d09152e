package io.stubwright;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the arm of an {@link RpcUntagged} type that takes what a newer server has added: a name or
 * number that no enum or constant among the arms has, or an object whose tag no arm has. It is not
 * part of the contract. The document leaves it out, and a server refuses such a value in a
 * parameter.
 *
 * <pre>{@code
 * @RpcUntagged
 * sealed interface AnyColor {
 *   enum Color implements AnyColor { RED, GREEN }
 *   @RpcUnlisted @RpcInline record Unknown(String value) implements AnyColor {}
 * }
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface RpcUnlisted {}
