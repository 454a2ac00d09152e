/**
 * Writes the code that reads and writes values, with one class here for each kind of type. {@code
 * Codecs} generates a type's codec when it is first asked for.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.emit.codec;
