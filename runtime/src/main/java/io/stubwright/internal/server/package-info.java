/**
 * Serves incoming calls, from the bytes of a message to its one reply. Start at {@link
 * io.stubwright.internal.server.Engine} for a message, and at {@link
 * io.stubwright.internal.server.CallRunner} for the steps of a call. A transport is only a {@link
 * io.stubwright.internal.server.ReplyPath} here.
 */
package io.stubwright.internal.server;
