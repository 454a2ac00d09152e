package io.stubwright.it.engine;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.engine.Wire.bytes;
import static io.stubwright.it.engine.Wire.json;
import static io.stubwright.it.engine.Wire.notification;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcChannel;
import io.stubwright.RpcDialect;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcError;
import io.stubwright.RpcException;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcNotification;
import io.stubwright.RpcService;
import io.stubwright.RpcTransport;
import io.stubwright.ws.RpcWsServer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import tools.jackson.databind.JsonNode;

/** The method names and error codes that other people's protocols use. */
@Timeout(60)
class ForeignNamesTest {
  @RpcService("$/")
  interface Editor {
    @RpcNotification
    void progress(JsonNode token, String value);

    @RpcNotification
    void setTrace(String value);
  }

  @RpcService("$/")
  interface Tracing {
    String trace();
  }

  @RpcError(code = RpcException.INVALID_PARAMS, message = "Rejected")
  static final class Rejected extends Exception {
    private static final long serialVersionUID = 1;
    private final int reason;

    Rejected(int reason) {
      this.reason = reason;
    }

    int data() {
      return reason;
    }
  }

  @RpcError(code = RpcException.METHOD_NOT_FOUND, message = "No such tool")
  static final class NoSuchTool extends RpcException {
    private static final long serialVersionUID = 1;

    NoSuchTool(JsonNode data) {
      super(METHOD_NOT_FOUND, "No such tool", data);
    }
  }

  @RpcService
  interface Node {
    void send(int reason) throws Rejected, NoSuchTool;
  }

  private final List<String> seen = new CopyOnWriteArrayList<>();

  private RpcEndpoint.Builder editor() {
    Editor editor =
        new Editor() {
          @Override
          public void progress(JsonNode token, String value) {
            seen.add(token + " " + value);
          }

          @Override
          public void setTrace(String value) {
            seen.add(value);
          }
        };
    return RpcEndpoint.builder().add(new ForeignNamesTest_EditorDispatcher(editor));
  }

  @Test
  void aClientsEndpointReceivesTheNamesThatTheClientsDialectLeavesFree() {
    RpcEndpoint endpoint = editor().build();
    try (CapturedLog log = new CapturedLog("io.stubwright");
        ScriptedPeer peer =
            new ScriptedPeer(
                builder ->
                    builder
                        .endpoint(endpoint)
                        .dialect(RpcDialect.LSP)
                        .dialled(RpcHeaders.empty()))) {
      peer.send(bytes(notification("$/typescriptVersion", "{}")));
      peer.send(bytes(notification("$/progress", "{'token':1,'value':'begin'}")));
      peer.send(bytes(notification("$/setTrace", "{'value':'off'}")));

      eventually().until(() -> seen.equals(List.of("1 begin", "off")));
      assertThat(log.lines).noneMatch(line -> line.contains("Does the client's endpoint serve it"));
    }
  }

  @Test
  void aNameThatTheDialectKeepsIsRefusedOnceTheDialectIsKnown() {
    RpcEndpoint undecided = editor().build();
    List<Runnable> uses =
        List.of(
            () -> editor().dialect(RpcDialect.STUBWRIGHT).build(),
            () -> RpcWsServer.builder().mount("/rpc", undecided),
            () -> new ScriptedPeer(undecided).close());

    for (Runnable use : uses) {
      assertThatThrownBy(use::run)
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("Editor has the method $/progress, a name that this dialect keeps");
    }
  }

  @Test
  void theDefaultDialectServesTheOtherNames() {
    RpcEndpoint endpoint =
        RpcEndpoint.builder().add(new ForeignNamesTest_TracingDispatcher(() -> "off")).build();
    try (RpcChannel channel = RpcChannel.inProcess(endpoint, RpcEndpoint.builder().build())) {
      assertThat(new ForeignNamesTest_TracingClient(channel).trace()).isEqualTo("off");
    }
  }

  @Test
  void aDeclaredCodeOfTheProtocolsIsTypedAndProvesNoRefusal() throws Exception {
    Node node =
        reason -> {
          if (reason > 0) {
            throw new Rejected(reason);
          } else if (reason < 0) {
            throw new NoSuchTool(json("{}"));
          }
          throw new RpcException(RpcException.INVALID_PARAMS, "Other data", json("'x'"));
        };
    RpcTransport transport =
        RpcTransport.inProcess(
            RpcEndpoint.builder().add(new ForeignNamesTest_NodeDispatcher(node)).build());
    Node client = new ForeignNamesTest_NodeClient(transport);

    assertThatExceptionOfType(Rejected.class)
        .isThrownBy(() -> client.send(4))
        .matches(rejected -> rejected.data() == 4);
    assertThatExceptionOfType(RpcException.class)
        .isThrownBy(() -> client.send(0))
        .matches(RpcException::mayHaveRun);
    assertThatExceptionOfType(NoSuchTool.class)
        .isThrownBy(() -> client.send(-1))
        .matches(RpcException::mayHaveRun);
    assertThat(failureOf(transport.call("send", json("[]"))))
        .matches(undeclared -> !((RpcException) undeclared).mayHaveRun());
  }
}
