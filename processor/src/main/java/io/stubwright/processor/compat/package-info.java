/**
 * Compares two OpenRPC documents for what would break a consumer. It knows nothing of compilers.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.compat;
