/**
 * What the processor can report, and where. Every mistake is a constant of {@code Problem}, and is
 * shown at the nearest element that has a line in the user's sources.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.read.diagnostic;
