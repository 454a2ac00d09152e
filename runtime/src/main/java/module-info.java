/** Annotations, the endpoint and the protocol engine that every transport shares. */
@org.jspecify.annotations.NullMarked
// Those that share the internals are built after this one, and Bucket4j has no descriptor.
@SuppressWarnings({"module", "requires-automatic"})
module io.stubwright {
  requires transitive org.jspecify;
  requires transitive tools.jackson.databind;
  requires io.github.bucket4j.core;
  requires org.slf4j;

  exports io.stubwright;
  exports io.stubwright.spi;
  exports io.stubwright.stdio;
  exports io.stubwright.internal.util to
      io.stubwright.http,
      io.stubwright.mcp,
      io.stubwright.netty,
      io.stubwright.servlet,
      io.stubwright.ws,
      io.stubwright.redis;
  exports io.stubwright.internal.client to
      io.stubwright.http;
  exports io.stubwright.internal.host to
      io.stubwright.http,
      io.stubwright.mcp,
      io.stubwright.netty,
      io.stubwright.servlet,
      io.stubwright.ws;
  exports io.stubwright.internal.json to
      io.stubwright.http;
  exports io.stubwright.internal.net to
      io.stubwright.http,
      io.stubwright.netty,
      io.stubwright.servlet,
      io.stubwright.spring,
      io.stubwright.ws;
  exports io.stubwright.internal.options to
      io.stubwright.http,
      io.stubwright.netty,
      io.stubwright.servlet,
      io.stubwright.ws;
  exports io.stubwright.internal.overlay to
      io.stubwright.http,
      io.stubwright.mcp;
  exports io.stubwright.internal.topic to
      io.stubwright.mcp;
  exports io.stubwright.internal.value to
      io.stubwright.jackson;
  exports io.stubwright.internal.wire to
      io.stubwright.http,
      io.stubwright.mcp,
      io.stubwright.servlet,
      io.stubwright.ws;
}
