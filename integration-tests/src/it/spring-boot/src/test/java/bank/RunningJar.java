package bank;

import static org.awaitility.Awaitility.await;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcTransport;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.ws.RpcWsClient;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.ExecutionException;

/** The application's fat jar in a process of its own, and clients of it. */
final class RunningJar implements AutoCloseable {
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final List<AutoCloseable> clients = new ArrayList<>();
  private final Path log;
  private final int port;
  final Process process;

  RunningJar() throws IOException {
    Path jar = Path.of(System.getProperty("fat.jar"));
    log = jar.resolveSibling("application.log");
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    process =
        new ProcessBuilder(
                java, "-XX:TieredStopAtLevel=1", "-jar", jar.toString(), "--server.port=" + port)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
  }

  void awaitLog(String text) throws IOException {
    await().atMost(Duration.ofSeconds(110)).until(() -> !process.isAlive() || log().contains(text));
    if (!log().contains(text)) {
      throw new AssertionError("The application has ended:\n" + log());
    }
  }

  String log() throws IOException {
    return Files.readString(log);
  }

  URI uri(String scheme, String path) {
    return URI.create(scheme + "://127.0.0.1:" + port + "/app" + path);
  }

  /** A client of /rpc over "http" or "ws". Headers are names and values in turn. */
  RpcTransport client(String scheme, String... headers) {
    RpcHeaders all = RpcHeaders.empty();
    for (int i = 0; i < headers.length; i += 2) {
      all = all.with(headers[i], headers[i + 1]);
    }
    RpcHeaders sent = all;
    URI uri = uri(scheme, "/rpc");
    return scheme.equals("ws")
        ? closeLater(RpcWsClient.builder(uri).headers(() -> sent).reconnectTries(0).connect())
        : closeLater(RpcHttpClient.builder(uri).headers(() -> sent).build());
  }

  RpcTransport as(String user, String scheme) {
    return client(scheme, "Authorization", basic(user));
  }

  static String basic(String user) {
    byte[] credentials = (user + ":secret").getBytes(StandardCharsets.UTF_8);
    return "Basic " + Base64.getEncoder().encodeToString(credentials);
  }

  HttpResponse<String> get(String path, String... headers) throws Exception {
    return send("GET", path, "", headers);
  }

  HttpResponse<String> send(String method, String path, String body, String... headers)
      throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(uri("http", path))
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .header("Content-Type", "application/json");
    for (int i = 0; i < headers.length; i += 2) {
      request.setHeader(headers[i], headers[i + 1]);
    }
    return http.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  /** The status with which a WebSocket handshake is answered. */
  int handshake(String path, String... headers) throws InterruptedException {
    WebSocket.Builder socket = http.newWebSocketBuilder();
    for (int i = 0; i < headers.length; i += 2) {
      socket.header(headers[i], headers[i + 1]);
    }
    try {
      socket.buildAsync(uri("ws", path), new WebSocket.Listener() {}).get().abort();
      return 101;
    } catch (ExecutionException refused) {
      return ((WebSocketHandshakeException) refused.getCause()).getResponse().statusCode();
    }
  }

  <T extends AutoCloseable> T closeLater(T client) {
    clients.add(client);
    return client;
  }

  void closeClients() throws Exception {
    for (AutoCloseable client : clients) {
      client.close();
    }
    clients.clear();
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
