/** The bank's implementation and its endpoints. */
@NullMarked
package io.stubwright.examples.server;

import org.jspecify.annotations.NullMarked;
