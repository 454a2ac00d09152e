package io.stubwright.it.redis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Lettuce and Micrometer have no descriptors, so only a run shows that all they need resolves. It
 * also shows that Lettuce and the Netty server get along on the one Netty that Maven chooses for
 * both.
 */
class ModulePathTest {
  private static final Pattern NEEDED =
      Pattern.compile(
          "(runtime(-http|-ws)?|redis|micrometer|extensions.netty).target|lettuce|authx"
              + "|stubwright-(runtime|http|ws|redis|micrometer)|Java-WebSocket"
              + "|netty-|reactor-core|reactive-streams-1|micrometer-(core|commons|observation)"
              + "|HdrHistogram|tools.jackson.core|jackson-annotations|slf4j-api|jspecify|bucket4j");

  @Test
  void theHubTheStoreTheMetersAndTheNettyServerRunAsNamedModules(@TempDir Path folder)
      throws Exception {
    Path main =
        Files.writeString(
            folder.resolve("Main.java"),
            """
            import io.stubwright.*;
            import io.stubwright.netty.*;
            import io.stubwright.redis.*;
            import io.stubwright.ws.*;
            import tools.jackson.databind.node.*;

            class Main {
              public static void main(String[] uri) {
                var meters = new io.micrometer.core.instrument.simple.SimpleMeterRegistry();
                try (var hub = RedisHub.connect(uri[0]);
                    var store = RedisRateLimitStore.connect(uri[0])) {
                  var endpoint = io.stubwright.micrometer.RpcMicrometer.of(meters)
                      .instrument(RpcEndpoint.builder().hub(hub).rateLimitStore(store))
                      .rateLimit(10, java.time.Duration.ofMinutes(1))
                      .build();
                  try (var server = RpcNettyServer.builder().mount("/rpc", endpoint).start();
                      var client = RpcWsClient.builder(server.webSocketUri("/rpc")).connect()) {
                    System.out.println(server.getClass().getModule() + " said "
                        + client.call("rpc.ping", JsonNodeFactory.instance.arrayNode()).join());
                  }
                  System.out.println(hub.getClass().getModule() + " timed "
                      + meters.get("jsonrpc.server.calls").timer().count());
                }
              }
            }
            """);
    String modules =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(NEEDED.asPredicate())
            .collect(joining(File.pathSeparator));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String roots = "--add-modules=io.stubwright.redis,io.stubwright.micrometer,io.stubwright.netty";

    try (Redis redis = new Redis()) {
      Process process =
          new ProcessBuilder(java, "-p", modules, roots, main.toString(), redis.uri())
              .redirectErrorStream(true)
              .start();

      assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
          .contains(
              "module io.stubwright.redis timed 1", "module io.stubwright.netty said \"pong\"");
    }
  }
}
