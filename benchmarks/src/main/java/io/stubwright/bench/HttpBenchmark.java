package io.stubwright.bench;

import com.sun.net.httpserver.HttpServer;
import io.stubwright.bench.contestants.Server;
import io.stubwright.bench.contestants.StubwrightServer;
import io.stubwright.http.RpcHttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One thread keeps a request in flight on each of 64 loopback connections. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class HttpBenchmark {
  static final String CONSTANT = "constant";
  private static final int CONNECTIONS = 64;

  @Param("stubwright")
  public String contestant;

  @Param("SMALL")
  public Workload workload;

  private final List<Socket> sockets = new ArrayList<>();
  private final byte[] buffer = new byte[1 << 20];
  private Runnable stop;
  private byte[] request;
  private int replySize;
  private int turn;

  @Setup
  public void setUp() throws Exception {
    byte[] body = workload.request();
    int port = contestant.equals("stubwright") ? startOurs() : startBare(body);
    byte[] head =
        ("POST /rpc HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: application/json\r\n"
                + ("Content-Length: " + body.length + "\r\n\r\n"))
            .getBytes(StandardCharsets.US_ASCII);
    request = Arrays.copyOf(head, head.length + body.length);
    System.arraycopy(body, 0, request, head.length, body.length);
    for (int i = 0; i < CONNECTIONS; i++) {
      Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
      socket.setTcpNoDelay(true);
      socket.setSoTimeout(30_000);
      socket.getOutputStream().write(request);
      replySize = measureReply(socket.getInputStream());
      socket.getOutputStream().write(request);
      sockets.add(socket);
    }
  }

  private int startOurs() {
    RpcHttpServer server =
        RpcHttpServer.builder().port(0).mount("/rpc", new StubwrightServer().endpoint).start();
    stop = server::close;
    return server.port();
  }

  private int startBare(byte[] body) throws Exception {
    System.setProperty("sun.net.httpserver.nodelay", "true");
    byte[] constant = new StubwrightServer().handle(body);
    Server answering = contestant.equals(CONSTANT) ? unused -> constant : Server.named(contestant);
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 1024);
    server.createContext(
        "/rpc",
        exchange -> {
          try (exchange) {
            byte[] reply = answering.handle(exchange.getRequestBody().readAllBytes());
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            exchange.sendResponseHeaders(200, reply.length);
            exchange.getResponseBody().write(reply);
          } catch (Exception failure) {
            throw new IOException(failure);
          }
        });
    ExecutorService pool = Executors.newFixedThreadPool(CONNECTIONS);
    server.setExecutor(pool);
    server.start();
    stop =
        () -> {
          server.stop(0);
          pool.shutdownNow();
        };
    return server.getAddress().getPort();
  }

  /** Reads one reply with care. All later ones have its size, which spares the driver parsing. */
  private static int measureReply(InputStream in) throws IOException {
    StringBuilder head = new StringBuilder();
    while (head.indexOf("\r\n\r\n") < 0 && head.length() < 4096) {
      head.append((char) in.read());
    }
    String lower = head.toString().toLowerCase(Locale.ROOT);
    int length = Integer.parseInt(lower.replaceFirst("(?s).*content-length: (\\d+).*", "$1"));
    String body = new String(in.readNBytes(length), StandardCharsets.UTF_8);
    if (!body.contains("\"result\":")) {
      throw new IOException(head + body);
    }
    return head.length() + length;
  }

  @Benchmark
  public void call() throws IOException {
    Socket socket = sockets.get(turn++ & (CONNECTIONS - 1));
    // Byte 9 is the first digit of the status.
    if (socket.getInputStream().readNBytes(buffer, 0, replySize) < replySize || buffer[9] != '2') {
      throw new IOException("A reply differs from the first");
    }
    socket.getOutputStream().write(request);
  }

  @TearDown
  public void tearDown() throws IOException {
    for (Socket socket : sockets) {
      socket.getInputStream().readNBytes(buffer, 0, replySize);
      socket.close();
    }
    stop.run();
  }
}
