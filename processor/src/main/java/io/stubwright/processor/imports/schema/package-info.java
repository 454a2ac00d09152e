/**
 * What an imported JSON Schema allows, as a flat list of alternatives. References are followed and
 * combinations are multiplied out, each once and within a bound. Nothing here knows of Java's
 * types.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.imports.schema;
