/**
 * What the annotations of Jackson, Jakarta Validation and the nullness libraries mean. They are
 * known by name, so none of those libraries is needed. One that cannot be honoured is reported.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.read.annotation;
