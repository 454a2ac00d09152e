/**
 * The options that the builders of all clients have in common, with their defaults and checks. A
 * public builder forwards to {@link io.stubwright.internal.options.ClientOptions}, and hands its
 * transport the immutable {@link io.stubwright.internal.options.TransportSettings}.
 */
package io.stubwright.internal.options;
