/** Two-way JSON-RPC over WebSocket. */
@org.jspecify.annotations.NullMarked
// The hosts that share the internals are built after this one.
@SuppressWarnings("module")
module io.stubwright.ws {
  requires transitive io.stubwright;
  requires java.net.http;
  requires org.java_websocket;
  requires static tools.jackson.dataformat.cbor;

  exports io.stubwright.ws;
  exports io.stubwright.ws.internal.frames to
      io.stubwright.netty;
  exports io.stubwright.ws.internal.host to
      io.stubwright.netty,
      io.stubwright.servlet;
  exports io.stubwright.ws.internal.protocol to
      io.stubwright.netty,
      io.stubwright.servlet,
      io.stubwright.spring;
}
