/**
 * Makes outgoing calls: their interceptors, time-outs, batches and results. A {@link
 * io.stubwright.internal.client.Client} hands each attempt to a {@link
 * io.stubwright.internal.client.Carrier}. The carriers for HTTP-like transports are here, and those
 * of connections and hubs are in their rooms.
 */
package io.stubwright.internal.client;
