/**
 * Java names for the words of an imported document. They are legal, are in ASCII, and differ by
 * more than case.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.imports.name;
