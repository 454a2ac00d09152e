/**
 * The options that all clients have in common, and those of all servers, with their defaults and
 * checks. A public builder forwards to {@code ClientOptions} or {@code ServerOptions}, and hands
 * its transport the immutable {@code TransportSettings} or {@code HostSettings}.
 */
package io.stubwright.internal.options;
