package io.stubwright.it.ws;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.restingValue;
import static io.stubwright.it.ws.RawSocket.CLOSE;
import static io.stubwright.it.ws.RawSocket.CONTINUATION;
import static io.stubwright.it.ws.RawSocket.FINAL;
import static io.stubwright.it.ws.RawSocket.PING;
import static io.stubwright.it.ws.RawSocket.PONG;
import static io.stubwright.it.ws.RawSocket.RPC_PING;
import static io.stubwright.it.ws.RawSocket.TEXT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.stubwright.RpcClosedException;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcLimits;
import io.stubwright.RpcMessageFormat;
import io.stubwright.RpcSession;
import io.stubwright.it.contract.LabClient;
import io.stubwright.ws.RpcWsClient;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FramesTest extends AnyServerFixture {
  private RpcEndpoint limitedTo(int bytes) {
    return lab.endpoint().limits(RpcLimits.builder().maxMessageSize(bytes).build()).build();
  }

  private RawSocket open() throws IOException {
    return raw(serveOnAny(limitedTo(1000))).upgrade();
  }

  @Test
  void fragmentsAreJoinedEvenWithinACharacterAndAroundAPing() throws Exception {
    RawSocket raw = open();
    byte[] message =
        "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"echo\",\"params\":[\"🌍\"]}".getBytes(UTF_8);
    int cut = message.length - 5;
    raw.write(RawSocket.frame(TEXT, Arrays.copyOf(message, cut)));
    raw.write(RawSocket.frame(FINAL | PING, "between"));
    assertThat(raw.next(PONG).text()).isEqualTo("between");
    raw.write(RawSocket.frame(CONTINUATION, ""));
    raw.write(RawSocket.frame(FINAL, Arrays.copyOfRange(message, cut, message.length)));

    assertThat(raw.receive()).contains("🌍");
  }

  @Test
  void aMessageOfExactlyTheLimitIsServed() throws Exception {
    RawSocket raw = open();
    raw.sendJson(RPC_PING + " ".repeat(1000 - RPC_PING.length()));

    assertThat(raw.receive()).contains("pong");
  }

  @Test
  void middleFragmentsCountTowardsTheLimit() throws Exception {
    RawSocket raw = open();
    raw.write(RawSocket.frame(TEXT, "["));
    raw.write(RawSocket.frame(CONTINUATION, " ".repeat(600)));
    raw.write(RawSocket.frame(CONTINUATION, " ".repeat(600)));

    assertThat(raw.closing()).isEqualTo("1009 A message is larger than 1000 bytes");
  }

  @ParameterizedTest
  @ValueSource(longs = {1001, Integer.MAX_VALUE, Long.MAX_VALUE, -1})
  void aFrameIsRefusedByItsDeclaredLength(long length) throws Exception {
    RawSocket raw = open();
    raw.write(RawSocket.header(FINAL | TEXT, length));

    assertThat(raw.closing()).startsWith("1009");
  }

  @Test
  void theCloseFrameReachesAPeerThatIsStillSending() throws Exception {
    RawSocket raw = open();
    raw.send(new byte[8 << 20]);

    assertThat(raw.closing()).startsWith("1009");
  }

  @Test
  void aDeclaredLengthIsNotAllocated() throws Exception {
    RpcEndpoint endpoint = limitedTo(Integer.MAX_VALUE);
    AnyServer server = serveOnAny(endpoint);
    // Together they declare 200 GB.
    for (int i = 0; i < 100; i++) {
      raw(server).upgrade().write(RawSocket.header(FINAL | TEXT, 2_000_000_000));
    }
    raw(server).upgrade().assertAlive();

    assertThat(restingValue(() -> endpoint.sessions().size())).isEqualTo(101);
  }

  @Test
  void breakingTheProtocolClosesWithItsCode() throws Exception {
    RpcEndpoint endpoint = limitedTo(1000);
    AnyServer server = serveOnAny(endpoint);
    record Breach(String closing, List<byte[]> frames) {}
    byte[] notUtf8 = {(byte) 0xFF};
    List<Breach> breaches =
        List.of(
            new Breach("1002", List.of(new byte[] {(byte) (FINAL | TEXT), 1, '1'})),
            new Breach("1002", List.of(RawSocket.frame(FINAL | CONTINUATION, "1"))),
            new Breach("1002", List.of(RawSocket.frame(TEXT, "1"), RawSocket.frame(TEXT, "1"))),
            new Breach("1002", List.of(RawSocket.frame(FINAL | 3, "1"))),
            new Breach("1002", List.of(RawSocket.frame(PING, "1"))),
            new Breach("1002", List.of(RawSocket.frame(FINAL | PING, new byte[126]))),
            new Breach("1007", List.of(RawSocket.frame(FINAL | TEXT, notUtf8))),
            new Breach(
                "1007", List.of(RawSocket.frame(TEXT, ""), RawSocket.frame(FINAL, notUtf8))));

    for (Breach breach : breaches) {
      RawSocket raw = raw(server).upgrade();
      for (byte[] frame : breach.frames()) {
        raw.write(frame);
      }
      assertThat(raw.closing()).startsWith(breach.closing());
    }
    eventually().until(() -> endpoint.sessions().isEmpty());
  }

  @Test
  void aCloseFrameIsAnsweredAndWhatCameBeforeItRuns() throws Exception {
    RawSocket raw = open();
    raw.sendJson("{'jsonrpc':'2.0','method':'lab.note','params':['last']}");
    raw.write(RawSocket.frame(FINAL | CLOSE, new byte[] {0x03, (byte) 0xE8}));

    assertThat(raw.closing()).startsWith("1000");
    eventually().until(() -> lab.notes().contains("last"));
  }

  @Test
  void aMessageMustBeFinishedInTimeHoweverBusyItsSender() throws Exception {
    RpcEndpoint endpoint = limitedTo(1000);
    AnyServer server = start(anyServer(endpoint).messageTimeout(BRIEF));
    RawSocket idle = raw(server).upgrade();
    RawSocket busy = raw(server).upgrade();
    busy.write(RawSocket.frame(TEXT, "["));
    eventually()
        .until(
            () -> {
              busy.write(RawSocket.frame(CONTINUATION, ""));
              return endpoint.sessions().size() == 1;
            });

    assertThat(busy.closing()).isEqualTo("1008 A message was not finished in time");
    idle.assertAlive();
  }

  @Test
  void aPeerThatAnswersNoPingIsDroppedAndOneThatDoesIsKept() throws Exception {
    RpcEndpoint endpoint = lab.endpoint().build();
    AnyServer server = start(anyServer(endpoint).pings(BRIEF, 10));
    connect(client(server).retry(0, SOON));
    RpcSession answering = onlySession(endpoint);
    RawSocket silent = raw(server).upgrade();

    for (int i = 0; i < 10; i++) {
      assertThat(silent.next().opcode()).isEqualTo(PING);
    }
    assertThatIOException().isThrownBy(silent::next);
    assertThat(onlySession(endpoint)).isSameAs(answering);
  }

  @Test
  void anErrorOverOneMessageLeavesTheServerRunning() throws Exception {
    RpcMessageFormat overflowing =
        new RpcMessageFormat() {
          @Override
          public byte[] encode(byte[] json) {
            return json;
          }

          @Override
          public byte[] decode(byte[] wire) {
            if (wire[0] == '!') {
              throw new StackOverflowError();
            }
            return wire;
          }
        };
    AnyServer server = start(anyServer(lab.endpoint().build()).format(overflowing));
    RawSocket raw = raw(server).upgrade();
    raw.sendJson("!");
    assertThat(raw.receive()).contains("-32700");
    raw.sendJson("[".repeat(1_000_000));
    assertThat(raw.receive()).contains("-32600");

    raw.assertAlive();
    raw(server).upgrade().assertAlive();
  }

  @Test
  void theClientRefusesAMessagePastItsLimit() throws Exception {
    RpcEndpoint endpoint = lab.endpoint().build();
    RpcLimits small = RpcLimits.builder().maxMessageSize(50_000).build();
    RpcWsClient client = connect(client(serveOnAny(endpoint)).limits(small));
    CompletableFuture<String> call = new LabClient(client).later();
    lab.nextFuture().complete("x".repeat(200_000));

    assertThat(failureOf(call))
        .isInstanceOf(RpcClosedException.class)
        .hasMessageContaining("larger than 50000 bytes");
    awaitWorking(client);
    onlySession(endpoint);
  }

  /** Frames as their first byte and their payload, in hexadecimal. */
  @ParameterizedTest
  @CsvSource({
    "81:22c3, 1007", // ends inside a character
    "01:22e2 80:82, 1007", // the same across fragments
    "01:22eda080, 1007", // a surrogate, refused before the message ends
    "81:c0af, 1007", // an overlong form
    "81:f4908080, 1007", // past U+10FFFF
    "88:03e8ff, 1007", // a close reason
    "88:03e8c3, 1007",
    "88:03, 1002", // half a code
    "88:03e7, 1002", // 999
    "88:03ec, 1002", // 1004
    "88:03ed, 1002", // 1005
    "88:03ee, 1002", // 1006
    "88:03f7, 1002", // 1015
    "88:0bb7, 1002", // 2999
    "88:1388, 1002", // 5000
    "88:03ef, 1007", // a client's own 1007 is echoed, as are other valid codes
    "88:03f6, 1014",
    "88:1387c3a9, 4999 é",
    "01:22c3 88:03e9, 1001", // between fragments
    "c1:31, 1002", // each reserved bit
    "a1:31, 1002",
    "99:31, 1002",
    "8b:31, 1002", // a reserved control opcode
    "08:03e8, 1002" // a fragmented close
  })
  void framesAreHeldToTheRfc(String frames, String closing) throws Exception {
    RawSocket raw = open();
    for (String frame : frames.split(" ", -1)) {
      byte[] payload = HexFormat.of().parseHex(frame.substring(3));
      raw.write(RawSocket.frame(HexFormat.fromHexDigits(frame, 0, 2), payload));
    }

    assertThat(raw.closing()).startsWith(closing);
  }
}
