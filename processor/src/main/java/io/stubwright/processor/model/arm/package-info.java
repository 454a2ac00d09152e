/**
 * Works out how the arms of a union with no tag are told apart. {@code Forms} says what JSON a type
 * is, {@code Contrast} compares two forms, and {@code Arms} gives each arm its {@code Sign} and its
 * turn. The compile errors, the Java codecs and TypeScript all come from that one answer.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.model.arm;
