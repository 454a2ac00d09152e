/**
 * Reads a class's {@code kotlin.Metadata}, and shows the class to the other readers as the Java
 * class that would mean the same. What Java cannot name gets a stand-in, with a {@code Linkage} by
 * which generated code reaches it. Kotlin's libraries are loaded only once such a class is met.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.read.kotlin;
