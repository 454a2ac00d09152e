/**
 * What types mean on the wire, as plain immutable values. Every output is written from these, and
 * from the services that {@code service} holds.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.model;
