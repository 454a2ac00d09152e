/** Benchmarks of Stubwright beside other JSON-RPC libraries. */
@NullMarked
package io.stubwright.bench;

import org.jspecify.annotations.NullMarked;
