/** Turns the compiler's elements into the model, and reports what is wrong with them. */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.read;
