package io.stubwright.it.ws;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.restingValue;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcTransport;
import io.stubwright.internal.host.Hosts;
import io.stubwright.internal.host.MemoryBudget;
import io.stubwright.it.contract.ConformanceClient;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.contract.LabService;
import io.stubwright.it.stdio.Jvm;
import io.stubwright.ws.RpcCbor;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MemoryTest extends WsFixture {
  private static final int MEBIBYTE = 1 << 20;

  /** Prints its port, and publishes a mebibyte to all for each line of its input. */
  static final class Server {
    public static void main(String[] arguments) throws Exception {
      RpcEndpoint endpoint =
          new LabService().endpoint().onConnect(session -> session.subscribe("news")).build();
      RpcWsServer.Builder builder = server(endpoint).format(RpcCbor.format());
      if (Boolean.parseBoolean(arguments[0])) {
        builder.tls(Identity.of("localhost").context());
      }
      try (RpcWsServer server = builder.start()) {
        System.out.println(server.port());
        for (int next; (next = System.in.read()) >= 0; ) {
          if (next == '\n') {
            new LabClient(endpoint.hub().topic("news")).note("x".repeat(MEBIBYTE));
          }
        }
      }
    }

    private Server() {}
  }

  private Process child;

  private int startInHeapOf(String heap, boolean secure) throws IOException {
    List<String> options =
        List.of("-Xmx" + heap, "-XX:MaxDirectMemorySize=4m", "-XX:+ExitOnOutOfMemoryError");
    child =
        Jvm.running(Server.class, options, "" + secure)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    closeAfter(child::destroyForcibly);
    return Integer.parseInt(closeAfter(child.inputReader()).readLine());
  }

  @ParameterizedTest
  @CsvSource({"false, jsonrpc", "true, jsonrpc", "false, jsonrpc.cbor"})
  void subscribersShareTheBytesOfAPublication(boolean secure, String subprotocol) throws Exception {
    int port = startInHeapOf("48m", secure);
    List<RawSocket> readers = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      Socket socket =
          secure ? Identity.trustingAnyone().getSocketFactory().createSocket() : new Socket();
      socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
      RawSocket reader = closeAfter(new RawSocket(socket));
      readers.add(reader.upgrade("Sec-WebSocket-Protocol: " + subprotocol));
      // Any answer shows that the connect hook has run.
      reader.sendJson(RawSocket.RPC_PING);
      reader.next();
    }

    child.getOutputStream().write('\n');
    child.getOutputStream().flush();

    for (RawSocket reader : readers) {
      assertThat(reader.next().payload().remaining()).isGreaterThan(MEBIBYTE);
    }
  }

  @Test
  void fortyLargeMessagesAtOnceAreAllAnsweredInASmallHeap() throws Exception {
    int port = startInHeapOf("256m", false);
    byte[] frame = paddedPing(9 * MEBIBYTE);
    List<Future<String>> replies = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      RawSocket sender = closeAfter(new RawSocket(port)).upgrade();
      replies.add(aside(() -> replyTo(frame, 0, sender)));
    }

    for (Future<String> reply : replies) {
      assertThat(resultOf(reply)).containsAnyOf("pong", "-32006");
    }
    closeAfter(new RawSocket(port)).upgrade().assertAlive();
  }

  @Test
  void withNoRoomLargeMessagesWaitTheirTurnWhileSmallOnesPass() throws Exception {
    RpcEndpoint endpoint = lab.endpoint().memoryBudget(4 * MEBIBYTE).build();
    MemoryBudget budget = Hosts.budget(endpoint);
    RpcWsServer server = serve(endpoint);
    byte[] frame = paddedPing(2 * MEBIBYTE);
    RawSocket slow = raw(server).upgrade();
    slow.write(Arrays.copyOf(frame, frame.length - 1));
    eventually().until(() -> budget.free() == 2 * MEBIBYTE + 1);
    List<Future<String>> replies = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      RawSocket sender = raw(server).upgrade();
      replies.add(aside(() -> replyTo(frame, 0, sender)));
    }

    raw(server).upgrade().assertAlive();
    assertThat(restingValue(budget::free)).isEqualTo(2 * MEBIBYTE + 1);
    assertThat(replies).noneMatch(Future::isDone);
    assertThat(replyTo(frame, frame.length - 1, slow)).contains("pong");
    for (Future<String> reply : replies) {
      assertThat(resultOf(reply)).containsAnyOf("pong", "-32006");
    }
    eventually().until(() -> budget.free() == budget.limit());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void eitherSidePaysForWhatHasComeUntilTheConnectionEnds(boolean upwards) throws Exception {
    RpcEndpoint served = lab.endpoint().memoryBudget(8 * MEBIBYTE).build();
    RpcEndpoint calledBack = callbacks.endpoint().memoryBudget(8 * MEBIBYTE).build();
    MemoryBudget budget = Hosts.budget(upwards ? served : calledBack);
    FaultyProxy proxy = closeAfter(FaultyProxy.to(serve(served)));
    RpcWsClient client = connect(client(proxy.uri()).endpoint(calledBack));
    RpcTransport sender = upwards ? client : onlySession(served).peer();

    (upwards ? proxy.up : proxy.down).slowFor(30, 200_000);
    var unused = new ConformanceClient(sender).async().echo("x".repeat(6 * MEBIBYTE));
    long paid = eventually().until(() -> budget.limit() - budget.free(), bytes -> bytes > 50_000);
    assertThat(paid).isLessThan(3 * MEBIBYTE);

    proxy.close();
    eventually().until(() -> budget.free() == budget.limit());
  }

  private static byte[] paddedPing(int size) {
    String padding = " ".repeat(size - RawSocket.RPC_PING.length());
    return RawSocket.frame(RawSocket.FINAL | RawSocket.TEXT, RawSocket.RPC_PING + padding);
  }

  private static String replyTo(byte[] frame, int from, RawSocket sender) throws IOException {
    sender.socket.getOutputStream().write(frame, from, frame.length - from);
    return sender.receive();
  }
}
