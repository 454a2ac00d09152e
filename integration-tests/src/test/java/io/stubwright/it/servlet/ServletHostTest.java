package io.stubwright.it.servlet;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.stubwright.RpcException;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.it.http.Certificates;
import io.stubwright.it.http.PlainHttp;
import io.stubwright.it.http.RawSocket;
import io.stubwright.it.http.RequestThreads;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Registering, the options, and closing. */
class ServletHostTest extends ServletFixture {
  private static final String FOREIGN = "https://elsewhere.example";

  @ParameterizedTest
  @EnumSource
  void theExplorerAndTheDocumentAreUnderTheContextPath(Container container) throws Exception {
    start(container, host().explorer("/docs").mount("/", endpoint().build()));

    assertThat(PlainHttp.get(application.uri("/docs")).text()).contains("<html");
    assertThat(PlainHttp.get(application.uri("/docs/")).header("Content-Security-Policy"))
        .isNotNull();
    assertThat(PlainHttp.get(application.uri("/docs/openrpc.json?endpoint=/rpc")).text())
        .contains("desk.news");
    assertThat(PlainHttp.post(application.uri("/"), PlainHttp.PING).status()).isEqualTo(200);
  }

  @ParameterizedTest
  @EnumSource
  void getIsCachedAndCompressed(Container container) throws Exception {
    URI uri = URI.create(start(container, host()) + "?method=desk.text&params=%5B5000%5D");
    PlainHttp.Reply reply = PlainHttp.get(uri, "Accept-Encoding", "gzip");
    PlainHttp.Reply head = PlainHttp.send("HEAD", uri, BodyPublishers.noBody());

    assertThat(reply.header("Content-Encoding")).isEqualTo("gzip");
    assertThat(PlainHttp.get(uri, "If-None-Match", reply.header("ETag")).status()).isEqualTo(304);
    assertThat(head.header("ETag")).isEqualTo(reply.header("ETag"));
    assertThat(head.text()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void refusalsAreJsonAndNotTheErrorPage(Container container) throws Exception {
    URI uri = start(container, host());

    assertThat(PlainHttp.get(application.uri("/nothing")).text()).contains("Sorry");
    assertThat(PlainHttp.get(uri).errorCode()).isEqualTo(RpcException.INVALID_REQUEST);
    assertThat(PlainHttp.post(uri, PlainHttp.PING, "Origin", FOREIGN).errorCode())
        .isEqualTo(RpcException.FORBIDDEN);
  }

  @ParameterizedTest
  @EnumSource
  void corsIsOursOrTheApplications(Container container) throws Exception {
    String[] fromPage = {"Origin", FOREIGN, "Content-Type", "application/json"};
    URI ours = start(container, host().allowOrigins(FOREIGN));
    URI theirs = start(container, host().leaveCorsToHost());

    assertThat(PlainHttp.post(ours, PlainHttp.PING, fromPage).header("Access-Control-Allow-Origin"))
        .isEqualTo(FOREIGN);
    PlainHttp.Reply reply = PlainHttp.post(theirs, PlainHttp.PING, fromPage);
    assertThat(reply.status()).isEqualTo(200);
    assertThat(reply.header("Access-Control-Allow-Origin")).isNull();
    assertThat(PlainHttp.post(theirs, PlainHttp.PING, "Origin", FOREIGN).status()).isEqualTo(403);
  }

  @ParameterizedTest
  @EnumSource
  void aClientCertificateReachesTheMethod(Container container) throws Exception {
    start(container, host());
    URI uri = application.tlsUri("/rpc");
    RpcHttpClient ada = closeAfter(RpcHttpClient.builder(uri).tls(Certificates.ada()).build());
    RpcHttpClient anyone =
        closeAfter(RpcHttpClient.builder(uri).tls(Certificates.anonymous()).build());

    assertThat(new DeskClient(ada).certificate()).isEqualTo("CN=ada");
    assertThat(new DeskClient(anyone).certificate()).isEqualTo("none");
  }

  @ParameterizedTest
  @EnumSource
  void aPathThatCannotBeHadIsRefusedAtRegistration(Container container) throws Exception {
    List<Throwable> failures = new ArrayList<>();
    closeAfter(
        container.start(
            (classes, context) -> {
              context.addServlet("other", new ErrorPage()).addMapping("/rpc");
              failures.add(catchThrowable(() -> host().register(context)));
              failures.add(catchThrowable(() -> host().explorer("/docs/*").register(context)));
            }));

    assertThat(failures.get(0)).hasMessage("Another servlet is already mapped to [/rpc]");
    assertThat(failures.get(1)).hasMessageContaining("have no *");
  }

  @ParameterizedTest
  @EnumSource
  void closeRefusesNewCallsAndWaitsForThoseInFlight(Container container) throws Exception {
    URI uri = start(container, host().closeGrace(Duration.ofSeconds(30)));
    RawSocket caller = send(uri, "lab.later", "[]");
    CompletableFuture<String> serverSide = lab.nextFuture();
    CompletableFuture<Void> closed = CompletableFuture.runAsync(host::close);

    eventually().until(() -> PlainHttp.post(uri, PlainHttp.PING).status() == 503);
    assertThat(closed).isNotDone();
    serverSide.complete("in time");
    assertThat(caller.readMessage()).contains("in time");
    resultOf(closed);
  }

  @ParameterizedTest
  @EnumSource
  void aMethodThatClosesTheHostStillAnswers(Container container) throws Exception {
    URI uri = start(container, host());
    desk.errand = host::close;

    assertThat(new DeskClient(connect(uri)).errand()).isEqualTo("done");
    assertThat(PlainHttp.post(uri, PlainHttp.PING).status()).isEqualTo(503);
  }

  @ParameterizedTest
  @EnumSource
  void undeployingEndsEveryCallAndStream(Container container) throws Exception {
    URI uri = start(container, host());
    RequestThreads threads = new RequestThreads();
    send(uri, "lab.later", "[]");
    send(uri, "lab.fed", "[]", EVENTS);
    send(uri, "lab.endless", "[100000]", EVENTS);
    CompletableFuture<String> serverSide = lab.nextFuture();
    eventually().until(() -> lab.producersOpened.get() == 2);

    application.close();

    assertThat(serverSide).isCancelled();
    assertThat(lab.producersClosed).hasValue(2);
    eventually().until(() -> threads.count() == 0);
    if (container == Container.TOMCAT) {
      // Only there has the application a class loader of its own.
      assertThat(Thread.getAllStackTraces().keySet())
          .noneMatch(
              thread ->
                  thread.getContextClassLoader() == desk.loaderOfApplication
                      && thread.getName().startsWith("stubwright"));
    }
  }
}
