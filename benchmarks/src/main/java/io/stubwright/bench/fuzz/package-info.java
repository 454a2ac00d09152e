/**
 * Jazzer's targets. Those for parsers that are not public stand in their parsers' packages, and
 * each throws if a property does not hold.
 */
@NullMarked
package io.stubwright.bench.fuzz;

import org.jspecify.annotations.NullMarked;
