package io.stubwright.it.http;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A server that is not ours: a test says what it writes in answer to each request. */
final class ScriptedServer implements AutoCloseable {
  interface Script {
    /** Answers the request with this number, from 1. */
    void answer(int number, RawSocket caller) throws Exception;
  }

  final List<String> requests = new CopyOnWriteArrayList<>();
  final List<RawSocket> connections = new CopyOnWriteArrayList<>();
  private final ServerSocket listener;
  private final Script script;

  ScriptedServer(int port, Script script) throws IOException {
    this.listener = new ServerSocket(port, 50, InetAddress.getLoopbackAddress());
    this.script = script;
    untilClosed(
        () -> {
          RawSocket caller = new RawSocket(listener.accept());
          connections.add(caller);
          untilClosed(() -> serve(caller));
        });
  }

  URI uri() {
    return URI.create("http://127.0.0.1:" + listener.getLocalPort() + "/rpc");
  }

  @Override
  public void close() throws IOException {
    listener.close();
    for (RawSocket connection : connections) {
      connection.close();
    }
  }

  private void serve(RawSocket caller) throws Exception {
    String request = caller.readMessage();
    if (request.contains("$/cancelRequest")) {
      caller.respond(204, "");
    } else {
      requests.add(request);
      script.answer(requests.size(), caller);
    }
  }

  private interface Step {
    void run() throws Exception;
  }

  private static void untilClosed(Step step) {
    Thread thread =
        new Thread(
            () -> {
              try {
                while (true) {
                  step.run();
                }
              } catch (Exception closed) {
                // The test sees what came of it from the client's side.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}
