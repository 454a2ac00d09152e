/**
 * An imported OpenRPC document as located JSON. Each node knows its file and its JSON pointer, and
 * where its {@code $ref} leads. Nothing here touches the network.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.imports.document;
