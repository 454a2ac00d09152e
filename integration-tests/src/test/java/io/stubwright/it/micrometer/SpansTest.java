package io.stubwright.it.micrometer;

import static io.opentelemetry.api.common.AttributeKey.stringKey;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import io.micrometer.observation.Observation;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.stubwright.RpcBatch;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcTransport;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsServer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.node.MissingNode;

/** Client and server have a tracer each, so a parent can only have come over the wire. */
class SpansTest {
  enum Wire {
    HTTP,
    WEBSOCKET
  }

  private final Tracing client = new Tracing();
  private final Tracing server = new Tracing();
  private final RpcEndpoint endpoint = endpoint(server);
  private final Deque<AutoCloseable> open = new ArrayDeque<>();

  @AfterEach
  void close() throws Exception {
    for (AutoCloseable each : open) {
      each.close();
    }
  }

  @ParameterizedTest
  @EnumSource
  void theMethodRunsInAChildOfTheClientsSpan(Wire wire) {
    ProbeClient probe = new ProbeClient(connect(wire));

    String current = Observation.createNotStarted("job", client.observations).observe(probe::span);

    SpanData call = client.spans(2).get(0);
    SpanData job = client.spans(2).get(1);
    SpanData served = server.spans(1).get(0);
    assertThat(List.of(call, served))
        .extracting(SpanData::getName, SpanData::getKind, SpanData::getTraceId)
        .containsExactly(
            tuple("probe.span", SpanKind.CLIENT, job.getTraceId()),
            tuple("probe.span", SpanKind.SERVER, job.getTraceId()));
    assertThat(call.getParentSpanId()).isEqualTo(job.getSpanId());
    assertThat(served.getParentSpanId()).isEqualTo(call.getSpanId());
    assertThat(served.getSpanId()).isEqualTo(current);
  }

  @ParameterizedTest
  @EnumSource
  void eachCallOfABatchHasItsOwnParent(Wire wire) throws Exception {
    RpcTransport transport = connect(wire);
    RpcBatch batch = transport.batch();
    CompletableFuture<String> first = new ProbeClient(transport).in(batch).span();
    CompletableFuture<String> second = new ProbeClient(transport).in(batch).later();
    batch.send();
    resultOf(CompletableFuture.allOf(first, second));

    assertThat(server.spans(2))
        .extracting(span -> span.getName() + span.getParentSpanId())
        .containsExactlyInAnyOrderElementsOf(
            client.spans(2).stream().map(span -> span.getName() + span.getSpanId()).toList());
  }

  @Test
  void aCallFromTheServerGoesOnInTheSameTrace() {
    String current = new ProbeClient(connect(Wire.WEBSOCKET)).callBack();

    SpanData callBack = server.spans(2).get(0);
    SpanData servedByClient = client.spans(2).get(0);
    assertThat(callBack.getParentSpanId()).isEqualTo(server.spans(2).get(1).getSpanId());
    assertThat(servedByClient.getParentSpanId()).isEqualTo(callBack.getSpanId());
    assertThat(servedByClient.getSpanId()).isEqualTo(current);
  }

  @Test
  void failedAndRefusedCallsAreErrorSpans() {
    RpcTransport transport = connect(Wire.HTTP);
    ProbeClient probe = new ProbeClient(transport);

    RpcException internal = catchThrowableOfType(RpcException.class, () -> probe.fail(1));
    assertThatThrownBy(probe::guarded).isInstanceOf(RpcException.class);
    assertThatThrownBy(transport.call("guess", MissingNode.getInstance())::join)
        .hasCauseInstanceOf(RpcException.class);

    for (Tracing side : List.of(client, server)) {
      assertThat(side.spans(3))
          .allMatch(span -> span.getStatus().getStatusCode() == StatusCode.ERROR)
          .extracting(SpanData::getName, span -> attribute(span, "rpc.jsonrpc.error_code"))
          .containsExactly(
              tuple("probe.fail", "-32603"),
              tuple("probe.guarded", "-32003"),
              tuple("unknown", "-32601"));
    }
    SpanData crashed = server.spans(3).get(0);
    assertThat(crashed.getStatus().getDescription()).isEqualTo("Oops");
    assertThat(attribute(crashed, "stubwright.request_id"))
        .isEqualTo(internal.data().path("requestId").stringValue());
  }

  private static String attribute(SpanData span, String name) {
    return span.getAttributes().get(stringKey(name));
  }

  private static RpcEndpoint endpoint(Tracing side) {
    return side.micrometer
        .instrument(Probe.endpoint(side::currentSpanId, CompletableFuture.completedFuture("done")))
        .build();
  }

  private RpcTransport connect(Wire wire) {
    if (wire == Wire.HTTP) {
      RpcHttpServer http = keep(RpcHttpServer.builder().port(0).mount("/rpc", endpoint).start());
      return keep(
          RpcHttpClient.builder(http.uri("/rpc"))
              .interceptor(client.micrometer.clientInterceptor())
              .build());
    }
    RpcWsServer ws = keep(RpcWsServer.builder().port(0).mount("/rpc", endpoint).start());
    return keep(
        RpcWsClient.builder(ws.uri("/rpc"))
            .endpoint(endpoint(client))
            .interceptor(client.micrometer.clientInterceptor())
            .connect());
  }

  private <T extends AutoCloseable> T keep(T resource) {
    open.push(resource);
    return resource;
  }
}
