/**
 * Writes the codec of a record or class: reading its members, making the object, and writing the
 * members that are not left out. {@code StructCode} is the way in.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.emit.codec.object;
