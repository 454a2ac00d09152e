/**
 * Decides which classes a service hands to its Jackson fallback. The service is read, each class
 * that could not be bound is handed over, and it is read again until nothing changes.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.read.fallback;
