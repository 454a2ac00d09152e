/** The annotation processor: it reads services into a model, and writes every output from that. */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor;
