package io.stubwright.it.redis;

import static io.stubwright.it.contract.Waits.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** The machine's {@code redis-server} on loopback, for what the embedded one may lack. */
final class RedisProcess implements AutoCloseable {
  final int port = freePort();
  private final Process process;
  private final String password;

  private RedisProcess(Path folder, String password, List<String> settings, String... arguments)
      throws IOException {
    requireInstalled();
    this.password = password;
    Path home = Files.createTempDirectory(folder, "redis");
    List<String> lines = new ArrayList<>(List.of("bind 127.0.0.1", "port " + port));
    lines.add("requirepass " + password);
    lines.addAll(settings);
    List<String> command = new ArrayList<>(List.of("redis-server"));
    command.add(Files.write(home.resolve("redis.conf"), lines).toString());
    command.addAll(List.of(arguments));
    Path log = home.resolve("log");
    process =
        new ProcessBuilder(command)
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    eventually().ignoreExceptions().until(() -> !process.isAlive() || ask("PING").equals("+PONG"));
    assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
  }

  static RedisProcess server(Path folder, String... settings) throws IOException {
    List<String> all = new ArrayList<>(List.of(settings));
    all.addAll(List.of("save \"\"", "repl-diskless-sync-delay 0", "masterauth " + Redis.PASSWORD));
    return new RedisProcess(folder, Redis.PASSWORD, all);
  }

  /** Watches the primary under the name {@code main}. */
  static RedisProcess sentinel(Path folder, String password, RedisProcess primary)
      throws IOException {
    List<String> settings =
        List.of(
            "sentinel monitor main 127.0.0.1 " + primary.port + " 1",
            "sentinel auth-pass main " + Redis.PASSWORD);
    return new RedisProcess(folder, password, settings, "--sentinel");
  }

  static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  private static void requireInstalled() {
    if (Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .noneMatch(folder -> Files.isExecutable(Path.of(folder, "redis-server")))) {
      String why = "redis-server is not on the PATH";
      assertThat(System.getenv("CI")).as("CI, where " + why).isNotEqualTo("true");
      System.out.println("Skipping a test with Redis: " + why);
      Assumptions.abort(why);
    }
  }

  String uri() {
    return Redis.uri(port);
  }

  /** Returns when this server has caught up with the other. */
  void replicate(RedisProcess primary) throws IOException {
    ask("REPLICAOF 127.0.0.1 " + primary.port);
    eventually().until(() -> primary.ask("INFO replication").contains("state=online"));
  }

  /** Runs a command whose reply is one line or one string. */
  String ask(String command) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout(30_000);
      socket
          .getOutputStream()
          .write(("AUTH " + password + "\r\n" + command + "\r\n").getBytes(UTF_8));
      BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      in.readLine();
      String first = in.readLine();
      StringBuilder text = new StringBuilder();
      int length = first.startsWith("$") ? Integer.parseInt(first.substring(1)) : 0;
      while (text.length() < length) {
        text.append((char) in.read());
      }
      return first.startsWith("$") ? text.toString() : first;
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
