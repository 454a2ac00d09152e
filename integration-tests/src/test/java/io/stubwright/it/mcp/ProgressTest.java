package io.stubwright.it.mcp;

import static io.stubwright.it.contract.Waits.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.stubwright.RpcChannel;
import io.stubwright.RpcContext;
import io.stubwright.RpcExchange;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcLink;
import io.stubwright.RpcRemote;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What becomes of a method's reports, on a connection and in an exchange. */
class ProgressTest {
  private final WorkshopService workshop = new WorkshopService();
  private final Caller caller = new Caller();

  @Test
  void onlyReportsThatGoFurtherAreSentAndNoneAfterTheReply() {
    RpcChannel channel = connect();
    RpcContext call = hold(channel, 1);

    call.progress(1, 0);
    call.progress(Double.NaN, 0);
    call.progress(Double.POSITIVE_INFINITY, 0);
    call.progress(2.5, Double.NaN);
    call.progress(2, 10, "Back");
    workshop.release("job");
    caller.awaitReply();
    call.progress(9, 10);
    channel.close();

    assertThat(caller.messages.stream().map(message -> message.path("params").toString()))
        .containsExactly(
            "{\"progressToken\":7,\"progress\":1,\"total\":1,\"message\":\"Step 1\"}",
            "{\"progressToken\":7,\"progress\":2.5}",
            "");
  }

  @Test
  void reportsWaitWithinABoundWhileAConnectionIsCongested() {
    caller.queuedBytes = 1 << 20;
    RpcChannel channel = connect();
    hold(channel, 10_000);
    assertThat(caller.messages).isEmpty();

    caller.queuedBytes = 0;
    channel.written();

    eventually().until(() -> caller.progress().contains(10_000));
    assertThat(caller.progress()).hasSize(256).isSorted().startsWith(1, 2, 3);
    workshop.release("job");
  }

  @Test
  void reportsThatWaitShareOneToken() {
    String longToken = "\"progressToken\":\"" + "t".repeat(100_000) + "\"";
    String message = new String(call("hold", "'job':'job','steps':1"), UTF_8);
    caller.queuedBytes = 1 << 20;
    connect().receive(bytes(message.replace("\"progressToken\":7", longToken))).join();
    eventually().until(() -> workshop.holding.containsKey("job"));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    long before = threads.getCurrentThreadAllocatedBytes();
    for (int done = 2; done < 200; done++) {
      workshop.holding.get("job").progress(done, 0);
    }

    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(2_000_000);
    workshop.release("job");
  }

  @Test
  void aReplyDoesNotWaitForRoomAndBringsTheLastReport() {
    caller.queuedBytes = 1 << 20;
    hold(connect(), 1000);

    workshop.release("job");

    caller.awaitReply();
    assertThat(caller.progress()).containsExactly(1000);
  }

  @Test
  void aCancelDropsTheReportsThatWait() {
    caller.queuedBytes = 1 << 20;
    RpcChannel channel = connect();
    hold(channel, 5);

    channel
        .receive(
            bytes("{'jsonrpc':'2.0','method':'notifications/cancelled','params':{'requestId':1}}"))
        .join();
    assertThat(workshop.wasCancelled("job")).isTrue();
    caller.queuedBytes = 0;
    channel.written();
    channel.receive(bytes("{'jsonrpc':'2.0','id':2,'method':'ping'}")).join();

    caller.awaitReply();
    assertThat(caller.messages).singleElement().matches(reply -> reply.path("id").asInt() == 2);
  }

  @Test
  void aCallerWhoDoesNotReadHoldsUpNoMethod() {
    RpcExchange exchange = workshop.tools().exchange(RpcRemote.of(RpcHeaders.empty()), caller);

    exchange.run(call("count", "'steps':10000"));
    assertThat(caller.messages).isEmpty();
    caller.reads.complete(null);

    caller.awaitReply();
    assertThat(caller.progress()).hasSizeLessThan(258).isSorted().startsWith(1).endsWith(10_000);
    assertThat(caller.messages).last().matches(reply -> reply.has("result"));
  }

  @Test
  void aCallThatIsNoToolsReportsToNobody() {
    caller.reads.complete(null);
    workshop
        .endpoint()
        .build()
        .exchange(RpcRemote.of(RpcHeaders.empty()), caller)
        .run(bytes("{'jsonrpc':'2.0','id':1,'method':'workshop.count','params':{'steps':3}}"));

    assertThat(caller.messages).singleElement().matches(reply -> reply.path("result").asInt() == 3);
  }

  private RpcChannel connect() {
    return RpcChannel.builder(caller).endpoint(workshop.tools()).open();
  }

  private RpcContext hold(RpcChannel channel, int steps) {
    channel.receive(call("hold", "'job':'job','steps':" + steps)).join();
    eventually().until(() -> workshop.holding.containsKey("job"));
    return workshop.holding.get("job");
  }

  private static byte[] call(String tool, String arguments) {
    return bytes(
        "{'jsonrpc':'2.0','id':1,'method':'tools/call','params':{'name':'workshop.%s','arguments':{%s},'_meta':{'progressToken':7}}}"
            .formatted(tool, arguments));
  }

  private static byte[] bytes(String json) {
    return json.replace('\'', '"').getBytes(UTF_8);
  }

  /** The far end of a connection or of an exchange, which reads when the test says so. */
  private static final class Caller implements RpcLink, RpcExchange.Responder {
    final List<JsonNode> messages = new CopyOnWriteArrayList<>();
    final CompletableFuture<Void> reads = new CompletableFuture<>();
    volatile long queuedBytes;

    void awaitReply() {
      eventually().until(() -> messages.stream().anyMatch(message -> message.has("id")));
    }

    List<Integer> progress() {
      return messages.stream()
          .filter(message -> message.has("method"))
          .map(message -> message.at("/params/progress").asInt())
          .toList();
    }

    @Override
    public void send(byte[] message) {
      messages.add(JsonMapper.shared().readTree(message));
    }

    @Override
    public long queuedBytes() {
      return queuedBytes;
    }

    @Override
    public void close(CloseReason reason, String detail) {}

    @Override
    public boolean acceptsItems() {
      return true;
    }

    @Override
    public void item(byte[] message, RpcHeaders headers) {
      reads.join();
      send(message);
    }

    @Override
    public void reply(byte[] reply, RpcHeaders headers, boolean failed) {
      send(reply);
    }
  }
}
