/** Finds controllers and generated classes at start-up, and reports what is wrong with them. */
@NullMarked
package io.stubwright.spring.internal.discovery;

import org.jspecify.annotations.NullMarked;
