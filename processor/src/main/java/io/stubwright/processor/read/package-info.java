/**
 * Turns the compiler's elements into the model, and reports what is wrong with them. {@code
 * ServiceReader} wires together the readers of the packages below. Those depend one way: {@code
 * method} and {@code declaration} on {@code type} and {@code literal}, then {@code property},
 * {@code annotation}, {@code constraint}, {@code compiler}, and last {@code diagnostic} and {@code
 * text}. {@code kotlin} answers the questions of {@code compiler.Language}.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.read;
