/**
 * Writes a service's Java sources from the model alone, with one class here for each generated
 * class. They use {@code codec} for values, and {@code syntax} for names and types.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.emit;
