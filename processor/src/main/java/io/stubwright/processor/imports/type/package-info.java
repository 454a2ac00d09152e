/**
 * Names the drafts of an import and writes them as Java. {@code ImportedTypes} is what the rest of
 * an import sees of its schemas.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.imports.type;
