/** Warns of transactional methods that do not do what they seem to. */
@NullMarked
package io.stubwright.spring.internal.transaction;

import org.jspecify.annotations.NullMarked;
