package io.stubwright.examples;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;

/** Stands between a client and a server on loopback, and prints the JSON that passes. */
final class HttpTap implements AutoCloseable {
  private interface Work {
    void run() throws IOException;
  }

  private final URI server;
  private final ServerSocket listener;

  HttpTap(URI server) throws IOException {
    this.server = server;
    this.listener = new ServerSocket(0, 8, InetAddress.getByName(server.getHost()));
    inBackground(this::accept);
  }

  URI uri() {
    return URI.create(
        "http://" + server.getHost() + ":" + listener.getLocalPort() + server.getPath());
  }

  private void accept() throws IOException {
    while (true) {
      Socket near = listener.accept();
      Socket far = new Socket(listener.getInetAddress(), server.getPort());
      inBackground(() -> relay("--> ", near, far));
      inBackground(() -> relay("<-- ", far, near));
    }
  }

  private static void relay(String arrow, Socket from, Socket to) throws IOException {
    try (to) {
      byte[] buffer = new byte[65_536];
      for (int count; (count = from.getInputStream().read(buffer)) > 0; ) {
        new String(buffer, 0, count, StandardCharsets.UTF_8)
            .lines()
            .filter(line -> line.startsWith("{") || line.startsWith("["))
            .forEach(body -> System.out.println(arrow + body));
        to.getOutputStream().write(buffer, 0, count);
      }
    }
  }

  private static void inBackground(Work work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException closed) {
                // One side has hung up, which is how each of these threads ends.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}
