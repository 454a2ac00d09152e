/**
 * Decides which Java type stands for each imported schema. A type that must be declared is a {@code
 * Draft}: a record, enum or sealed type that has no name yet.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.imports.draft;
