/**
 * The fallbacks that a service names with {@code @RpcService(fallback = ...)}. They are the one
 * place where Stubwright uses reflection at request time.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.jackson;
