/**
 * Merges the OpenRPC documents of an endpoint's services. The result is what {@code rpc.discover}
 * returns.
 */
package io.stubwright.internal.openrpc;
