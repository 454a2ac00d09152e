/** Writes a TypeScript module from the model. Its fixed part is in this package's resources. */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.typescript;
