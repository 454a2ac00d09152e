/** Two-way JSON-RPC over a pair of byte streams: {@link io.stubwright.stdio.RpcStdio}. */
@org.jspecify.annotations.NullMarked
package io.stubwright.stdio;
