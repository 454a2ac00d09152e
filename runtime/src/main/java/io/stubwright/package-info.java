/**
 * Declare a service with {@link io.stubwright.RpcService}, serve it from an {@link
 * io.stubwright.RpcEndpoint}, and call it through an {@link io.stubwright.RpcTransport}.
 */
package io.stubwright;
