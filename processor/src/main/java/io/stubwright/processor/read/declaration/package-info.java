/**
 * Reads the user's classes into declarations of the model: structs, unions, enums and wrappers.
 * {@code DeclarationReader} chooses the reader for each class, so a new kind of class starts there.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.read.declaration;
