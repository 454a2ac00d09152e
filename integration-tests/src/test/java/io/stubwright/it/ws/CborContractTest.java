package io.stubwright.it.ws;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcMessageFormat;
import io.stubwright.RpcTransport;
import io.stubwright.it.contract.RawConnection;
import io.stubwright.it.contract.TwoWayContract;
import io.stubwright.ws.RpcCbor;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsServer;
import java.io.IOException;
import tools.jackson.core.JacksonException;

class CborContractTest extends TwoWayContract {
  static final String OFFER = "Sec-WebSocket-Protocol: jsonrpc.cbor";
  private static final RpcMessageFormat CBOR = RpcCbor.format();

  @Override
  protected RpcTransport connect(RpcEndpoint server, RpcEndpoint callbacks) {
    return closeAfter(
        RpcWsClient.builder(serve(server).uri("/rpc")).endpoint(callbacks).format(CBOR).connect());
  }

  @Override
  protected RawConnection connectRaw(RpcEndpoint server) throws IOException {
    return inCbor(closeAfter(new RawSocket(serve(server).port())).upgrade(OFFER));
  }

  static RawConnection inCbor(RawSocket raw) {
    return new RawConnection() {
      @Override
      public void send(byte[] json) throws IOException {
        raw.write(RawSocket.frame(RawSocket.FINAL | RawSocket.BINARY, toCbor(json)));
      }

      @Override
      public String receive() throws IOException {
        return new String(CBOR.decode(raw.next(RawSocket.BINARY).bytes()), UTF_8);
      }
    };
  }

  /** What is no JSON becomes what is no CBOR: a map that breaks off. */
  private static byte[] toCbor(byte[] json) {
    try {
      return CBOR.encode(json);
    } catch (JacksonException | IllegalArgumentException malformed) {
      return new byte[] {(byte) 0xA1};
    }
  }

  private RpcWsServer serve(RpcEndpoint endpoint) {
    return closeAfter(RpcWsServer.builder().mount("/rpc", endpoint).format(CBOR).start());
  }
}
