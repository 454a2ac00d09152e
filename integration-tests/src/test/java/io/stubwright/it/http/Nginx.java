package io.stubwright.it.http;

import static io.stubwright.it.contract.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** A real nginx on loopback that ends TLS, offers HTTP/2 and passes requests on. */
final class Nginx implements AutoCloseable {
  private static final String CONFIGURATION =
      """
      daemon off;
      master_process off;
      pid nginx.pid;
      events {}
      http {
        access_log off;
        client_body_temp_path body;
        proxy_temp_path proxy;
        fastcgi_temp_path fastcgi;
        uwsgi_temp_path uwsgi;
        scgi_temp_path scgi;
      %s
      }
      """;

  private static final String PLAIN_SITE =
      """
      server {
        listen 127.0.0.1:%d ssl http2;
        ssl_certificate server.pem;
        ssl_certificate_key server.pem;
        keepalive_requests %d;
        location / {
          proxy_pass http://%s;
          proxy_set_header X-Protocol $server_protocol;
        }
      }
      """;

  private final Process process;
  private final int port;

  Nginx(Path folder, URI upstream, int requestsPerConnection) throws Exception {
    this(
        folder, port -> PLAIN_SITE.formatted(port, requestsPerConnection, upstream.getAuthority()));
  }

  /**
   * Without nginx the test is skipped, but in CI it fails.
   *
   * @param site gives the inside of the http block for a port; its key and certificate are
   *     server.pem
   */
  Nginx(Path folder, IntFunction<String> site) throws Exception {
    Path program = find();
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Files.writeString(folder.resolve("server.pem"), Certificates.serverAsPem());
    Files.writeString(folder.resolve("nginx.conf"), CONFIGURATION.formatted(site.apply(port)));
    Path log = folder.resolve("nginx.log");
    process =
        new ProcessBuilder(
                program.toString(),
                "-p",
                folder + "/",
                "-c",
                "nginx.conf",
                "-g",
                "error_log stderr;")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    // It writes this file once it listens.
    eventually().until(() -> Files.exists(folder.resolve("nginx.pid")) || !process.isAlive());
    assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
  }

  private static Path find() {
    String path = System.getenv().getOrDefault("PATH", "") + File.pathSeparator + "/usr/sbin";
    Optional<Path> found =
        Stream.of(path.split(File.pathSeparator, -1))
            .map(folder -> Path.of(folder, "nginx"))
            .filter(Files::isExecutable)
            .findFirst();
    if (found.isEmpty()) {
      assertThat(System.getenv("CI")).as("CI, where nginx is not installed").isNotEqualTo("true");
      System.out.println("Skipping tests behind nginx: it is not installed");
      Assumptions.abort("nginx is not installed");
    }
    return found.orElseThrow();
  }

  URI uri() {
    return URI.create("https://127.0.0.1:" + port + "/rpc");
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
