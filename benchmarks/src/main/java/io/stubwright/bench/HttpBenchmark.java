package io.stubwright.bench;

import io.stubwright.bench.remote.Servers;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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
  private static final int CONNECTIONS = 64;

  @Param("JDK")
  public Servers contestant;

  @Param("SMALL")
  public Workload workload;

  private final List<Socket> sockets = new ArrayList<>();
  private final byte[] buffer = new byte[1 << 20];
  private Servers.Running server;
  private byte[] request;
  private int replySize;
  private int turn;

  @Setup
  public void setUp() throws Exception {
    byte[] body = workload.request();
    server = contestant.start(workload);
    byte[] head =
        ("POST /rpc HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: application/json\r\n"
                + ("Content-Length: " + body.length + "\r\n\r\n"))
            .getBytes(StandardCharsets.US_ASCII);
    request = Arrays.copyOf(head, head.length + body.length);
    System.arraycopy(body, 0, request, head.length, body.length);
    for (int i = 0; i < CONNECTIONS; i++) {
      Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port());
      socket.setTcpNoDelay(true);
      socket.setSoTimeout(30_000);
      socket.getOutputStream().write(request);
      replySize = measureReply(socket.getInputStream());
      socket.getOutputStream().write(request);
      sockets.add(socket);
    }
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
    server.stop().run();
  }
}
