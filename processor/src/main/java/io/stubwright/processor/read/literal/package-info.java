/**
 * Reads the values of {@code RpcDefault} and {@code RpcExample}. Each is checked against its type
 * and constraints, as the runtime would check it.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.read.literal;
