/**
 * What is the same for Jackson 2 and 3. It turns our reader and writer into streams of tokens, and
 * Jackson's failures into faults.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.jackson.internal.tokens;
