/**
 * Jackson's rules for what is not a plain object: how a scalar is spelled, and how the variants of
 * a hierarchy are named and told apart. It reads annotations, and no types.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.read.format;
