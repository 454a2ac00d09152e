package io.stubwright.it.http;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcClosedException;
import io.stubwright.RpcCodec;
import io.stubwright.RpcSchema;
import io.stubwright.RpcService;
import io.stubwright.RpcTimeoutException;
import io.stubwright.RpcTransportException;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.http.RpcHttpEngine;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.stdio.Jvm;
import io.stubwright.spi.Codec;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.CookieManager;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What each engine must do in its own way: threads, aborts, tunnels and host names. */
class EnginesTest extends BothEngines {
  private static final String FIVE = "{\"id\":1,\"result\":5}";
  private static final List<Thread> DECODERS = new CopyOnWriteArrayList<>();

  @RpcService("tally")
  interface Tally {
    List<@RpcCodec(Noting.class) Integer> counts();
  }

  @RpcSchema("{\"type\": \"integer\"}")
  static final class Noting implements Codec<Integer> {
    @Override
    public Integer read(JsonReader in) {
      DECODERS.add(Thread.currentThread());
      return in.readInt();
    }

    @Override
    public void write(JsonWriter out, Integer value) {
      out.writeLong(value);
    }
  }

  @Test
  void aBlockedCallerDecodesItsResultItselfAndOnce() throws Exception {
    URI uri = scripted((number, caller) -> caller.respond(200, "{\"result\":[5],\"id\":1}")).uri();
    DECODERS.clear();

    assertThat(new EnginesTest_TallyClient(connect(uri)).counts()).containsExactly(5);
    assertThat(DECODERS).containsExactly(Thread.currentThread());
  }

  @Test
  void aResultThatDoesNotFitIsReportedByItsOwnPath() throws Exception {
    URI uri = scripted((n, caller) -> caller.respond(200, "{\"id\":1,\"result\":[5,{}]}")).uri();

    assertThatThrownBy(new EnginesTest_TallyClient(connect(uri))::counts)
        .hasMessageContaining("does not fit its type: [1]");
  }

  @Test
  void aResultForAnotherCallIsNotTaken() throws Exception {
    URI uri = scripted((number, caller) -> caller.respond(200, "{\"result\":5,\"id\":7}")).uri();

    assertThatExceptionOfType(RpcTransportException.class)
        .isThrownBy(() -> new ShopClient(connect(uri)).sell("tea"));
  }

  /** Calls in turn, and prints how many threads that started. */
  static final class ManyCalls {
    private ManyCalls() {}

    public static void main(String[] arguments) {
      RpcHttpClient.Builder options = RpcHttpClient.builder(URI.create(arguments[0]));
      try (RpcHttpClient http = options.engine(Library.valueOf(arguments[1]).engine).build()) {
        ShopClient shop = new ShopClient(http);
        for (int i = 0; i < 100; i++) {
          shop.stock("tea");
          shop.async().stock("tea").join();
          var unused = shop.aisles(2).toList();
          try (Stream<String> abandoned = new LabClient(http).endless(1000)) {
            abandoned.iterator().next();
          }
        }
        System.out.print(ManagementFactory.getThreadMXBean().getTotalStartedThreadCount());
      } catch (IllegalStateException missing) {
        System.out.print(missing.getMessage());
      }
    }
  }

  @Test
  void noCallStartsAThread(@TempDir Path folder) throws Exception {
    // On two cores the JDK has no common pool, and starts a thread for each task.
    List<String> twoCores = List.of("-XX:ActiveProcessorCount=2");
    ProcessBuilder jvm =
        Jvm.running(ManyCalls.class, twoCores, start(server()).toString(), library.name());

    assertThat(Integer.parseInt(Jvm.awaitSuccess(jvm, folder))).isLessThan(40);
  }

  @Test
  void onlyItsOwnEngineNeedsApachesJars(@TempDir Path folder) throws Exception {
    String without =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(jar -> !jar.contains("httpcomponents"))
            .collect(Collectors.joining(File.pathSeparator));
    ProcessBuilder jvm =
        Jvm.running(
            ManyCalls.class, List.of("-cp", without), start(server()).toString(), library.name());

    assertThat(Jvm.awaitSuccess(jvm, folder))
        .matches(library == Library.JDK ? "\\d+" : ".*needs org.apache.*:httpclient5.*");
  }

  @Test
  void anInterruptEndsTheCall() throws Exception {
    LabClient client = new LabClient(connect(start(server())));
    CompletableFuture<Boolean> stillInterrupted = new CompletableFuture<>();
    Thread caller =
        new Thread(
            () -> {
              try {
                client.block();
              } catch (RpcTransportException ended) {
                stillInterrupted.complete(
                    Thread.interrupted() && ended.getMessage().startsWith("Interrupted"));
              }
            });
    caller.start();
    eventually().until(() -> lab.blocked.get() == 1);
    caller.interrupt();

    assertThat(resultOf(stillInterrupted)).isTrue();
    assertThat(client.notes()).isEmpty();
  }

  @Test
  void closeEndsABlockedCall() throws Exception {
    RpcHttpClient http = connect(start(server()));
    CompletableFuture<String> call = CompletableFuture.supplyAsync(new LabClient(http)::block);
    eventually().until(() -> lab.blocked.get() == 1);
    http.close();

    assertThat(failureOf(call)).isInstanceOf(RpcClosedException.class);
  }

  @Test
  void theDeadlineHoldsWhileTheServerReadsNothing() throws Exception {
    ServerSocket deaf = closeAfter(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
    for (String scheme : List.of("http", "https")) {
      URI uri = URI.create(scheme + "://127.0.0.1:" + deaf.getLocalPort());
      RpcHttpClient http = connect(RpcHttpClient.builder(uri).timeout(Duration.ofMillis(300)));

      assertThatExceptionOfType(RpcTimeoutException.class)
          .isThrownBy(() -> new ShopClient(http).sell("x".repeat(8 << 20)));
    }
  }

  @Test
  void aReplyAmongEventsIsReturnedThoughTheyGoOn() throws Exception {
    ScriptedServer server =
        scripted(
            (number, caller) ->
                caller.write(
                    "HTTP/1.1 200 OK\r\nContent-Type: text/event-stream\r\n\r\ndata: "
                        + FIVE
                        + "\n\n"));

    assertThat(new ShopClient(connect(server.uri())).sell("tea")).isEqualTo(5);
  }

  @Test
  void headersWithNoEndFailTheCall() throws Exception {
    ScriptedServer server =
        scripted((number, caller) -> caller.respond(200, FIVE, "X-Long: " + "a".repeat(1 << 20)));
    ShopClient shop = new ShopClient(connect(server.uri()));

    assertThatExceptionOfType(RpcTransportException.class).isThrownBy(() -> shop.sell("tea"));
    assertThat(failureOf(shop.async().sell("tea")))
        .isInstanceOf(RpcTransportException.class)
        .hasMessageStartingWith("The request to");
  }

  @Test
  void aCertificateForAnotherHostIsRefused() throws Exception {
    ScriptedServer proxy = tunnelTo(start(server().tls(Certificates.server())));
    // The certificate is trusted, but does not name this address.
    URI uri = URI.create("https://127.0.0.2/rpc");
    ShopClient client =
        new ShopClient(
            connect(
                RpcHttpClient.builder(uri).tls(Certificates.anonymous()).proxy(through(proxy))));

    assertThatThrownBy(() -> client.sell("tea")).hasMessageEndingWith("nothing was sent");
    assertThat(failureOf(client.async().sell("tea"))).hasMessageEndingWith("nothing was sent");
    assertThat(shop.stock).hasValue(10);
  }

  @Test
  void aProxysLoginOpensTheTunnelAndGoesNoFurther() throws Exception {
    URI uri = start(server().tls(Certificates.server()));
    ScriptedServer proxy = tunnelTo(uri);
    ShopClient client =
        new ShopClient(
            connect(
                RpcHttpClient.builder(uri)
                    .tls(Certificates.anonymous())
                    .proxy(through(proxy))
                    .header("Proxy-Authorization", "Bearer secret")));

    String unseen = client.header("X-Never-Sent");
    assertThat(client.header("Proxy-Authorization")).isEqualTo(unseen);
    assertThat(resultOf(client.async().header("Proxy-Authorization"))).isEqualTo(unseen);
    assertThat(proxy.requests)
        .isNotEmpty()
        .allMatch(request -> request.matches("(?s)CONNECT .*Proxy-Authorization: Bearer secret.*"));
  }

  @Test
  void aRefusedTunnelIsReportedToAFutureToo() throws Exception {
    ScriptedServer proxy =
        scripted((number, caller) -> caller.respond(407, "no", "Proxy-Authenticate: Basic"));
    RpcHttpClient http =
        connect(RpcHttpClient.builder(URI.create("https://127.0.0.1:1/rpc")).proxy(through(proxy)));

    assertThat(failureOf(new ShopClient(http).async().sell("tea")))
        .hasMessageStartingWith("HTTP 407 from the proxy");
  }

  @Test
  void anErrorInOneRequestLeavesTheClientWorking() throws Exception {
    AtomicBoolean broken = new AtomicBoolean(true);
    CookieManager jar =
        new CookieManager() {
          @Override
          public void put(URI uri, Map<String, List<String>> headers) {
            if (broken.get()) {
              throw new AssertionError("broken");
            }
          }
        };
    ShopClient client =
        new ShopClient(
            connect(
                RpcHttpClient.builder(start(server()))
                    .cookies(jar)
                    .retry(0, Duration.ofMillis(1))));

    assertThatThrownBy(() -> client.stock("tea")).hasMessageContaining("broken");
    assertThat(failureOf(client.async().stock("tea"))).hasMessageContaining("broken");
    broken.set(false);
    assertThat(client.stock("tea")).isEqualTo(10);
    assertThat(resultOf(client.async().stock("tea"))).isEqualTo(10);
  }

  @Test
  void apacheRefusesHttp2RatherThanIgnoreIt() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            RpcHttpClient.builder(URI.create("https://localhost/rpc"))
                    .engine(RpcHttpEngine.apache())
                    .http2(true)
                ::build)
        .withMessageContaining("HTTP/1.1");
  }

  private ScriptedServer tunnelTo(URI server) throws IOException {
    return scripted(
        (number, caller) -> {
          caller.write("HTTP/1.1 200 OK\r\n\r\n");
          caller.joinTo(new RawSocket(server));
        });
  }

  private static ProxySelector through(ScriptedServer proxy) {
    return ProxySelector.of(
        new InetSocketAddress(InetAddress.getLoopbackAddress(), proxy.uri().getPort()));
  }
}
