/**
 * Jackson 2's parser and generator over our tokens, and a mapper that lets no JSON name a class.
 * Only this room and its facade need Jackson 2.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.jackson.internal.two;
