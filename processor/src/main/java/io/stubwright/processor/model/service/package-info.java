/**
 * What a service is on the wire: its methods, parameters and errors, as plain immutable values.
 * Their types are those of the enclosing package.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.model.service;
