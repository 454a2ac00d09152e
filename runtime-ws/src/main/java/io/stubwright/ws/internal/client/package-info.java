/**
 * The WebSocket client, on the JDK's WebSocket. A reconnector keeps one connection after another
 * and restores subscriptions. Each connection has a link for what it sends and a reader for what it
 * receives.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.ws.internal.client;
