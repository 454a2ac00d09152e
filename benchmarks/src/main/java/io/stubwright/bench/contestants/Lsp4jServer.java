package io.stubwright.bench.contestants;

import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;

/** What lsp4j's launcher wires up, less the framing and the reading thread. */
final class Lsp4jServer implements Server {
  public record Operands(int minuend, int subtrahend) {}

  public record Ordered(Order order) {}

  public interface Api {
    @JsonRequest
    CompletableFuture<Integer> subtract(Operands params);

    @JsonRequest
    CompletableFuture<Order> echo(Ordered params);
  }

  public static final class Service implements Api {
    @Override
    public CompletableFuture<Integer> subtract(Operands params) {
      return CompletableFuture.completedFuture(params.minuend() - params.subtrahend());
    }

    @Override
    public CompletableFuture<Order> echo(Ordered params) {
      return CompletableFuture.completedFuture(params.order());
    }
  }

  private final MessageJsonHandler json =
      new MessageJsonHandler(ServiceEndpoints.getSupportedMethods(Api.class));
  private byte[] reply = {};
  private final RemoteEndpoint endpoint =
      new RemoteEndpoint(
          message -> reply = json.serialize(message).getBytes(StandardCharsets.UTF_8),
          ServiceEndpoints.toEndpoint(new Service()));

  @Override
  public byte[] handle(byte[] request) {
    endpoint.consume(json.parseMessage(new String(request, StandardCharsets.UTF_8)));
    return reply;
  }
}
