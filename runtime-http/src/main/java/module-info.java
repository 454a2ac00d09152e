/** JSON-RPC over HTTP: a server, a handler for other servers, a client and the explorer. */
@org.jspecify.annotations.NullMarked
// The host that shares the internals is built after this one, and Apache's jars have no
// descriptors.
@SuppressWarnings({"module", "requires-automatic"})
module io.stubwright.http {
  requires transitive io.stubwright;
  requires transitive jdk.httpserver;
  requires java.net.http;
  // Apache uses it, and has no descriptor in which to say so.
  requires jdk.net;
  requires static org.apache.httpcomponents.client5.httpclient5;
  requires static org.apache.httpcomponents.core5.httpcore5;
  requires static org.apache.httpcomponents.core5.httpcore5.h2;

  exports io.stubwright.http;
  exports io.stubwright.http.internal.rules to
      io.stubwright.netty;
  exports io.stubwright.http.internal.server to
      io.stubwright.netty;
}
