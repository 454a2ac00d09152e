/** Two-way JSON-RPC over WebSocket. */
@org.jspecify.annotations.NullMarked
module io.stubwright.ws {
  requires transitive io.stubwright;
  requires java.net.http;
  requires org.java_websocket;
  requires static tools.jackson.dataformat.cbor;

  exports io.stubwright.ws;
}
