/** Endpoints in a Jakarta Servlet container. */
@org.jspecify.annotations.NullMarked
module io.stubwright.servlet {
  requires transitive io.stubwright;
  requires transitive jakarta.servlet;
  requires io.stubwright.http;
  requires io.stubwright.ws;
  requires static jakarta.websocket;

  exports io.stubwright.servlet;
}
