/**
 * What each validation constraint demands: Jakarta's, Hibernate's, composed ones and those with a
 * validator of their own. They are known by name, so the processor needs none of these libraries.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.read.constraint;
