/** JSON-RPC over HTTP: a server, a handler for other servers, a client and the explorer. */
@org.jspecify.annotations.NullMarked
module io.stubwright.http {
  requires transitive io.stubwright;
  requires transitive jdk.httpserver;
  requires java.net.http;

  exports io.stubwright.http;
}
