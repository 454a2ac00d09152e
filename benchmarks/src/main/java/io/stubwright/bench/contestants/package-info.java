/** Each library, set up as its documentation advises, behind the same two interfaces. */
@NullMarked
package io.stubwright.bench.contestants;

import org.jspecify.annotations.NullMarked;
