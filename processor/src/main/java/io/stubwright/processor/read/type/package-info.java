/**
 * Reads one use of a type, with its nullness, constraints and codec. The user's classes that it
 * names are queued for the {@code declaration} package.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.read.type;
