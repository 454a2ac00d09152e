package io.stubwright.it.redis;

import io.lettuce.core.RedisClient;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.api.sync.RedisCommands;
import java.io.IOException;
import java.util.function.Function;
import redis.embedded.RedisServer;

/** A real Redis on a free loopback port, which can be stopped and started again. */
final class Redis implements AutoCloseable {
  static final String PASSWORD = "s3cret";

  final int port;
  private final RedisServer server;

  Redis() throws IOException {
    port = RedisProcess.freePort();
    server =
        RedisServer.newRedisServer()
            .bind("127.0.0.1")
            .port(port)
            .setting("save \"\"")
            .setting("requirepass " + PASSWORD)
            .build();
    start();
  }

  static String uri(int port) {
    return "redis://:" + PASSWORD + "@127.0.0.1:" + port;
  }

  String uri() {
    return uri(port);
  }

  void start() throws IOException {
    server.start();
  }

  void stop() throws IOException {
    server.stop();
  }

  <T> T ask(Function<RedisCommands<String, String>, T> commands) {
    try (RedisClient client = RedisClient.create(uri());
        StatefulRedisConnection<String, String> connection = client.connect()) {
      return commands.apply(connection.sync());
    }
  }

  @Override
  public void close() throws IOException {
    stop();
  }
}
