/**
 * Jackson 3's parser and generator over our tokens, and a mapper that lets no JSON name a class. It
 * mirrors the room for Jackson 2, with which it can share no type.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.jackson.internal.three;
