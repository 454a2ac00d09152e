package io.stubwright.it.ws;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.ws.RawSocket.BINARY;
import static io.stubwright.it.ws.RawSocket.FINAL;
import static io.stubwright.it.ws.RawSocket.RPC_PING;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcLimits;
import io.stubwright.RpcMessageFormat;
import io.stubwright.RpcTransportException;
import io.stubwright.it.contract.LabClient;
import io.stubwright.ws.RpcCbor;
import io.stubwright.ws.RpcWsServer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class FormatTest extends WsFixture {
  /** Puts each message in an outer object. */
  private record Wrapped(Optional<String> subprotocol) implements RpcMessageFormat {
    @Override
    public byte[] encode(byte[] json) {
      return ("{\"rpc\":" + new String(json, UTF_8) + "}").getBytes(UTF_8);
    }

    @Override
    public byte[] decode(byte[] wire) {
      return JsonMapper.shared().readTree(wire).required("rpc").toString().getBytes(UTF_8);
    }
  }

  private static final RpcMessageFormat CBOR = RpcCbor.format();

  private final RpcEndpoint endpoint =
      VaultService.addTo(lab.endpoint()).onConnect(session -> session.subscribe("news")).build();

  @Test
  void aFormatWrapsAllThatIsSent() throws Exception {
    RawSocket raw = raw(start(server(endpoint).format(new Wrapped(Optional.empty())))).upgrade();

    raw.sendJson("{'rpc':{'jsonrpc':'2.0','method':'lab.count','params':[1],'id':1}}");
    assertThat(raw.receive()).startsWith("{\"rpc\":").contains("$/progress");
    assertThat(raw.receive()).startsWith("{\"rpc\":").contains("result");
    new LabClient(endpoint.hub().topic("news")).note("published");
    assertThat(raw.receive()).startsWith("{\"rpc\":").contains("published");
    new LabClient(onlySession(endpoint).peer()).note("called");
    assertThat(raw.receive()).startsWith("{\"rpc\":").contains("called");
    raw.sendJson(RPC_PING);
    assertThat(raw.receive()).startsWith("{\"rpc\":").contains("-32700");
  }

  @Test
  void clientsOfDifferentFormatsShareAServerAndItsTopics() {
    RpcMessageFormat wrapped = new Wrapped(Optional.of("wrapped.v1"));
    RpcWsServer server = start(server(endpoint).format(wrapped).format(CBOR));
    for (RpcMessageFormat format : List.of(RpcMessageFormat.JSON, wrapped, CBOR)) {
      assertThat(new LabClient(connect(client(server).format(format))).bounce(2)).isEqualTo(2);
    }

    new LabClient(endpoint.hub().topic("news")).note("to all");

    eventually().until(() -> callbacks.notes().equals(List.of("to all", "to all", "to all")));
  }

  @Test
  void theFirstOfferThatIsServedIsChosen() throws Exception {
    RpcWsServer server = start(server(endpoint).format(CBOR));

    assertThat(raw(server).handshake("/rpc", "Sec-WebSocket-Protocol: x, jsonrpc.cbor, jsonrpc"))
        .contains("Protocol: jsonrpc.cbor\r\n");
    assertThat(raw(server).handshake("/rpc", "Sec-WebSocket-Protocol: x"))
        .startsWith("HTTP/1.1 101")
        .doesNotContain("Sec-WebSocket-Protocol");
  }

  @Test
  void aClientIsToldWhenTheServerLacksItsFormat() {
    assertThatExceptionOfType(RpcTransportException.class)
        .isThrownBy(client(serve(endpoint)).format(CBOR)::connect)
        .withMessageContaining("does not offer the subprotocol jsonrpc.cbor");
    eventually().until(() -> endpoint.sessions().isEmpty());
  }

  @Test
  void valuesCrossCborExactly() {
    VaultClient vault =
        new VaultClient(connect(client(start(server(endpoint).format(CBOR))).format(CBOR)));
    Vault.Values values =
        new Vault.Values(
            Long.MIN_VALUE,
            BigInteger.TEN.pow(40).negate(),
            new BigDecimal("0.10000000000000000000000000010"),
            0.1 + 0.2,
            new byte[] {0, -1, 127});

    assertThat(vault.mirror(values)).usingRecursiveComparison().isEqualTo(values);
  }

  @Test
  void aCborByteStringIsTakenForBytes() throws Exception {
    RawSocket raw =
        raw(start(server(endpoint).format(CBOR))).upgrade("Sec-WebSocket-Protocol: jsonrpc.cbor");
    String request =
        "{'jsonrpc':'2.0','id':1,'method':'vault.mirror',"
            + "'params':[{'whole':1,'huge':1,'exact':1,'real':1,'bytes':'???'}]}";
    HexFormat hex = HexFormat.of();
    String withText = hex.formatHex(CBOR.encode(request.replace('\'', '"').getBytes(UTF_8)));
    raw.write(
        RawSocket.frame(FINAL | BINARY, hex.parseHex(withText.replace("633f3f3f", "43010203"))));

    assertThat(new String(CBOR.decode(raw.next(BINARY).bytes()), UTF_8))
        .contains("\"bytes\":\"AQID\"");
  }

  @Test
  void cborThatGrowsPastTheLimitIsRefusedByName() throws Exception {
    RpcLimits limits = RpcLimits.builder().maxMessageSize(1000).build();
    RawSocket raw =
        raw(start(server(lab.endpoint().limits(limits).build()).format(CBOR)))
            .upgrade("Sec-WebSocket-Protocol: jsonrpc.cbor");
    byte[] cbor = CBOR.encode(("[" + "false,".repeat(900) + "1]").getBytes(UTF_8));
    raw.write(RawSocket.frame(FINAL | BINARY, cbor));

    assertThat(new String(CBOR.decode(raw.next(BINARY).bytes()), UTF_8))
        .contains("-32600", "larger than 1000 bytes");
  }
}
