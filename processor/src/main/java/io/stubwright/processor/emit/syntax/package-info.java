/**
 * Spells names, types, literals and comments in Java. It keeps the user's names from clashing with
 * generated ones, and the user's text from becoming code.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.emit.syntax;
