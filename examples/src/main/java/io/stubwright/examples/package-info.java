/** Runs the example bank and shows what goes over the wire. */
@NullMarked
package io.stubwright.examples;

import org.jspecify.annotations.NullMarked;
