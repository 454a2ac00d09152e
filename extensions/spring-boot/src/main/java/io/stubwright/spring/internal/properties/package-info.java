/** The {@code stubwright.*} properties. */
@NullMarked
package io.stubwright.spring.internal.properties;

import org.jspecify.annotations.NullMarked;
