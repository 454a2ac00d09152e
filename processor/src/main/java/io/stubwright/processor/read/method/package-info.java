/**
 * Reads the methods of a service, with their parameters, results, errors and policies. A method
 * that is declared in several interfaces is read once, with the annotations of all.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.read.method;
