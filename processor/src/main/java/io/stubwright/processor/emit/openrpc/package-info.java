/**
 * Writes the OpenRPC document of an API from the model alone. Its schemas are JSON Schema draft 7.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.emit.openrpc;
