/**
 * Gives the compiler's types, annotations, names and comments in one form, whether they come from
 * source or a jar, and from javac or ECJ. It also knows what generated code can reach. It does not
 * know what any annotation means.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.read.compiler;
