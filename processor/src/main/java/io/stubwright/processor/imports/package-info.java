/**
 * Turns someone's OpenRPC document into the Java sources of a service. This room finds the
 * document, applies the annotation's choices and runs the others. What it writes is read in the
 * next round, as if a person had written it.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.imports;
