package io.stubwright.it.micrometer;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.distribution.ValueAtPercentile;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.stubwright.RpcChannel;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcTransport;
import io.stubwright.micrometer.RpcMicrometer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.MissingNode;

class MetersTest {
  private static final RpcEndpoint NO_CALLBACKS = RpcEndpoint.builder().build();

  private final MeterRegistry meters = new SimpleMeterRegistry();
  private final RpcMicrometer micrometer = RpcMicrometer.of(meters);
  private final CompletableFuture<String> late = new CompletableFuture<>();
  private final RpcEndpoint endpoint = micrometer.instrument(service()).build();
  private final RpcTransport transport =
      RpcTransport.inProcess(endpoint).withInterceptor(micrometer.clientInterceptor());
  private final ProbeClient probe = new ProbeClient(transport);

  @Test
  void timesCallsOnBothSidesWithPercentiles() {
    probe.span();
    probe.span();

    for (String name : List.of("jsonrpc.server.calls", "jsonrpc.client.calls")) {
      Timer timer = meters.get(name).tags("method", "probe.span", "outcome", "success").timer();
      assertThat(timer.count()).isEqualTo(2);
      assertThat(timer.takeSnapshot().percentileValues())
          .allMatch(percentile -> percentile.value() > 0)
          .extracting(ValueAtPercentile::percentile)
          .containsExactly(0.5, 0.95, 0.99);
    }
  }

  @Test
  void anAsynchronousCallCountsWhenItEnds() throws Exception {
    CompletableFuture<String> reply = probe.later();
    eventually().until(() -> late.getNumberOfDependents() > 0);
    assertThat(meters.find("jsonrpc.server.calls").timers()).isEmpty();

    late.complete("done");

    assertThat(resultOf(reply)).isEqualTo("done");
    assertThat(meters.get("jsonrpc.server.calls").timer().count()).isEqualTo(1);
  }

  @Test
  void countsErrorsByCodeAndRefusedCallsToo() {
    for (int code : new int[] {0, 0, 1, 4040}) {
      assertThatThrownBy(() -> probe.fail(code)).isInstanceOf(Exception.class);
    }
    assertThatThrownBy(probe::guarded).isInstanceOf(RpcException.class);
    send("{broken");

    assertThat(errors("jsonrpc.server.errors"))
        .isEqualTo(
            Map.of(
                "probe.fail 6001", 2.0,
                "probe.fail -32603", 1.0,
                "probe.fail undeclared", 1.0,
                "probe.guarded -32003", 1.0,
                "unknown -32700", 1.0));
    assertThat(errors("jsonrpc.client.errors"))
        .isEqualTo(
            Map.of(
                "probe.fail NotEnoughMoney", 2.0,
                "probe.fail -32603", 1.0,
                "probe.fail 4040", 1.0,
                "probe.guarded -32003", 1.0));
    assertThat(meters.get("jsonrpc.server.calls").tag("method", "probe.fail").timer().count())
        .isEqualTo(4);
  }

  @Test
  void namesAndCodesThatAPeerChoosesDoNotGrowTheTags() {
    for (int i = 0; i < 100; i++) {
      int code = 5000 + i;
      assertThatThrownBy(transport.call("guess" + i, MissingNode.getInstance())::join)
          .hasCauseInstanceOf(RpcException.class);
      assertThatThrownBy(() -> probe.fail(code)).isInstanceOf(RpcException.class);
    }

    assertThat(errors("jsonrpc.server.errors"))
        .isEqualTo(Map.of("unknown -32601", 100.0, "probe.fail undeclared", 100.0));
    assertThat(errors("jsonrpc.client.errors"))
        .hasSize(51)
        .containsEntry("unknown -32601", 100.0)
        .containsEntry("probe.fail other", 51.0);
    assertThat(meters.getMeters()).noneMatch(meter -> meter.getId().toString().contains("guess"));
  }

  @Test
  void recordsEachBatchOnce() {
    String call = "{\"jsonrpc\":\"2.0\",\"method\":\"probe.span\"}";
    send("[" + call + "," + call + "," + call + "]");
    send("[" + call + "]");
    send(call);

    DistributionSummary sizes = meters.get("jsonrpc.server.batch.size").summary();
    assertThat(sizes.count()).isEqualTo(2);
    assertThat(sizes.totalAmount()).isEqualTo(4);
  }

  @Test
  void endpointsWithTheSameTagsShareTheGaugeOfConnections() {
    RpcEndpoint second = RpcMicrometer.of(meters).instrument(service()).build();
    RpcChannel one = RpcChannel.inProcess(endpoint, NO_CALLBACKS);
    RpcChannel two = RpcChannel.inProcess(second, NO_CALLBACKS);
    eventually().until(() -> meters.get("jsonrpc.server.connections").gauge().value() == 2);

    one.close();
    two.close();

    eventually().until(() -> meters.get("jsonrpc.server.connections").gauge().value() == 0);
  }

  @Test
  void aTagTellsEndpointsApart() {
    RpcEndpoint v2 = micrometer.withTag("endpoint", "v2").instrument(service()).build();
    probe.span();
    new ProbeClient(RpcTransport.inProcess(v2)).span();

    assertThat(meters.get("jsonrpc.server.calls").timers()).hasSize(2);
    assertThat(meters.get("jsonrpc.server.calls").tag("endpoint", "v2").timer().count())
        .isEqualTo(1);
  }

  private RpcEndpoint.Builder service() {
    return Probe.endpoint(() -> "none", late);
  }

  private void send(String message) {
    endpoint.handle(message.getBytes(UTF_8)).join();
  }

  private Map<String, Double> errors(String name) {
    return meters.get(name).counters().stream().collect(toMap(MetersTest::key, Counter::count));
  }

  private static String key(Meter meter) {
    return meter.getId().getTag("method") + " " + meter.getId().getTag("code");
  }
}
