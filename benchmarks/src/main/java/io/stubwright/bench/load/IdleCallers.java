package io.stubwright.bench.load;

import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Opens the streams of {@link IdleStreams} on plain sockets, and hangs up once each has its item.
 */
public final class IdleCallers {
  private static final int PATIENCE_MILLIS = 180_000;

  private IdleCallers() {}

  /** The argument is the endpoint's address, with the scheme {@code http} or {@code ws}. */
  public static void main(String[] args) throws IOException {
    URI uri = URI.create(args[0]);
    List<Socket> sockets = new ArrayList<>();
    for (int i = 0; i < IdleStreams.COUNT; i++) {
      Socket socket = new Socket(uri.getHost(), uri.getPort());
      socket.setSoTimeout(PATIENCE_MILLIS);
      String call =
          "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"await\",\"params\":[" + token(i) + "]}";
      String request = uri.getScheme().equals("ws") ? overWebSocket(uri, call) : posted(uri, call);
      socket.getOutputStream().write(request.getBytes(StandardCharsets.ISO_8859_1));
      sockets.add(socket);
    }
    for (int i = 0; i < sockets.size(); i++) {
      readThrough(sockets.get(i), token(i));
    }
  }

  private static String token(int caller) {
    return "\"caller " + caller + "\"";
  }

  private static String posted(URI uri, String call) {
    return "POST %s HTTP/1.1\r\nHost: localhost\r\nAccept: text/event-stream\r\nContent-Length: %d\r\n\r\n%s"
        .formatted(uri.getPath(), call.length(), call);
  }

  /** The handshake, and one short text frame with a mask of zeros. */
  private static String overWebSocket(URI uri, String call) {
    return "GET "
        + uri.getPath()
        + " HTTP/1.1\r\nHost: localhost\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
        + "Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAECAwQFBgcICQoLDA0ODw==\r\n\r\n"
        + new String(new char[] {0x81, (char) (0x80 | call.length()), 0, 0, 0, 0})
        + call;
  }

  private static void readThrough(Socket socket, String wanted) throws IOException {
    StringBuilder read = new StringBuilder();
    byte[] bytes = new byte[1024];
    while (read.indexOf(wanted) < 0) {
      int count = socket.getInputStream().read(bytes);
      if (count < 0) {
        throw new EOFException("Closed before " + wanted + ", after: " + read);
      }
      read.append(new String(bytes, 0, count, StandardCharsets.ISO_8859_1));
    }
  }
}
