/**
 * The bytes of WebSocket, for a server that owns its sockets: reading a client's frames, writing
 * its own, and permessage-deflate. Nothing here knows of sockets or channels.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.ws.internal.frames;
