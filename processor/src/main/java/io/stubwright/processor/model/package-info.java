/** What a service means on the wire, as plain immutable values. Every output is written from it. */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.model;
