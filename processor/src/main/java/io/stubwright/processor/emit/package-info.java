/** Writes Java sources and OpenRPC documents from the model alone. */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.emit;
