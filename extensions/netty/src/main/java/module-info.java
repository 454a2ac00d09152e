/** HTTP/1.1, HTTP/2 and WebSocket on one port, on Netty. */
@org.jspecify.annotations.NullMarked
module io.stubwright.netty {
  requires transitive io.stubwright;
  requires io.stubwright.http;
  requires io.stubwright.ws;
  requires io.netty.buffer;
  requires io.netty.codec;
  requires io.netty.codec.http;
  requires io.netty.codec.http2;
  requires io.netty.common;
  requires io.netty.handler;
  requires io.netty.transport;
  requires org.java_websocket;

  exports io.stubwright.netty;
}
