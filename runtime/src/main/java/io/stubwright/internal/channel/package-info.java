/**
 * A two-way connection: calls in both directions, back-pressure, the order of notifications and
 * replies, subscriptions, and the life of its session. {@link
 * io.stubwright.internal.channel.Connection} joins the parts. It serves through the server room,
 * calls through the client room, and belongs to a hub.
 */
package io.stubwright.internal.channel;
