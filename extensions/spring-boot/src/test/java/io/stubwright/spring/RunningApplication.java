package io.stubwright.spring;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.util.concurrent.ExecutionException;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.autoconfigure.web.servlet.DispatcherServletAutoConfiguration;
import org.springframework.boot.autoconfigure.web.servlet.ServletWebServerFactoryAutoConfiguration;
import org.springframework.boot.autoconfigure.web.servlet.WebMvcAutoConfiguration;
import org.springframework.boot.autoconfigure.websocket.servlet.WebSocketServletAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.web.servlet.context.ServletWebServerApplicationContext;

/** An application with Spring MVC on a loopback port. Headers are names and values in turn. */
record RunningApplication(ServletWebServerApplicationContext context) implements AutoCloseable {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @ImportAutoConfiguration({
    ServletWebServerFactoryAutoConfiguration.class,
    DispatcherServletAutoConfiguration.class,
    WebMvcAutoConfiguration.class,
    WebSocketServletAutoConfiguration.class,
    StubwrightAutoConfiguration.class
  })
  static class Web {}

  static RunningApplication of(Class<?>... beans) {
    return of(builder(beans));
  }

  static RunningApplication of(SpringApplicationBuilder builder) {
    return new RunningApplication((ServletWebServerApplicationContext) builder.run());
  }

  static SpringApplicationBuilder builder(Class<?>... beans) {
    return new SpringApplicationBuilder(Web.class)
        .sources(beans)
        .properties("server.port=0", "server.address=127.0.0.1", "spring.main.banner-mode=off");
  }

  URI uri(String scheme, String path) {
    return URI.create(scheme + "://127.0.0.1:" + context.getWebServer().getPort() + path);
  }

  /** A POST calls {@code greeter.greet}. */
  HttpResponse<String> send(String method, String path, String... headers) throws Exception {
    String call = "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"greeter.greet\"}";
    return sendBody(method, path, method.equals("POST") ? call : "", headers);
  }

  HttpResponse<String> sendBody(String method, String path, String body, String... headers)
      throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(uri("http", path))
            .method(method, HttpRequest.BodyPublishers.ofString(body));
    for (int i = 0; i < headers.length; i += 2) {
      request.header(headers[i], headers[i + 1]);
    }
    return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  /** The status with which a WebSocket handshake is answered. */
  int handshake(String path, String... headers) throws InterruptedException {
    WebSocket.Builder socket = HTTP.newWebSocketBuilder();
    for (int i = 0; i < headers.length; i += 2) {
      if (headers[i].equals("Sec-WebSocket-Protocol")) {
        socket.subprotocols("jsonrpc", headers[i + 1].split(", ", -1));
      } else {
        socket.header(headers[i], headers[i + 1]);
      }
    }
    try {
      socket.buildAsync(uri("ws", path), new WebSocket.Listener() {}).get().abort();
      return 101;
    } catch (ExecutionException refused) {
      return ((WebSocketHandshakeException) refused.getCause()).getResponse().statusCode();
    }
  }

  @Override
  public void close() {
    context.close();
  }
}
