package io.stubwright.bench.contestants;

import com.github.arteam.simplejsonrpc.client.JsonRpcClient;
import com.github.arteam.simplejsonrpc.client.ParamsType;
import com.github.arteam.simplejsonrpc.client.generator.AtomicLongIdGenerator;
import com.googlecode.jsonrpc4j.JsonRpcHttpClient;
import com.googlecode.jsonrpc4j.ProxyUtil;
import io.stubwright.RpcLimits;
import io.stubwright.RpcTransports;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntBinaryOperator;
import java.util.function.UnaryOperator;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;

/** Each library's typed client, on a wire that turns a request's bytes into a reply's. */
public final class Clients {
  private record Adapter(IntBinaryOperator subtraction, UnaryOperator<Order> echoing)
      implements Shop {
    @Override
    public int subtract(int minuend, int subtrahend) {
      return subtraction.applyAsInt(minuend, subtrahend);
    }

    @Override
    public Order echo(Order order) {
      return echoing.apply(order);
    }
  }

  private Clients() {}

  public static Shop named(String name, UnaryOperator<byte[]> wire) {
    return switch (name) {
      case "stubwright" -> stubwright(wire);
      case "jsonrpc4j" -> jsonrpc4j(wire);
      case "lsp4j" -> lsp4j(wire);
      case "simple-json-rpc" -> simpleJsonRpc(wire);
      default -> throw new IllegalArgumentException(name);
    };
  }

  /** jsonrpc4j's own HTTP client, which stands on {@code HttpURLConnection}. */
  public static Shop jsonrpc4jOverHttp(URI uri) throws MalformedURLException {
    Jsonrpc4jServer.Api api =
        ProxyUtil.createClientProxy(
            Clients.class.getClassLoader(),
            Jsonrpc4jServer.Api.class,
            new JsonRpcHttpClient(uri.toURL()));
    return new Adapter(api::subtract, api::echo);
  }

  private static Shop stubwright(UnaryOperator<byte[]> wire) {
    return new ShopClient(
        RpcTransports.over(
            message -> message.deliver(wire.apply(message.body())),
            RpcLimits.defaults(),
            List.of(),
            Duration.ZERO));
  }

  private static Shop jsonrpc4j(UnaryOperator<byte[]> wire) {
    ByteArrayOutputStream request = new ByteArrayOutputStream();
    InputStream replies =
        new ByteArrayInputStream(new byte[0]) {
          @Override
          public synchronized int read() {
            refill();
            return super.read();
          }

          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            refill();
            return super.read(into, offset, length);
          }

          private void refill() {
            if (request.size() > 0) {
              buf = wire.apply(request.toByteArray());
              pos = 0;
              mark = 0;
              count = buf.length;
              request.reset();
            }
          }
        };
    var client = new com.googlecode.jsonrpc4j.JsonRpcClient();
    AtomicLong ids = new AtomicLong();
    client.setRequestIDGenerator(() -> Long.toString(ids.incrementAndGet()));
    Jsonrpc4jServer.Api api =
        ProxyUtil.createClientProxy(
            Clients.class.getClassLoader(), Jsonrpc4jServer.Api.class, client, replies, request);
    return new Adapter(api::subtract, api::echo);
  }

  private static Shop lsp4j(UnaryOperator<byte[]> wire) {
    MessageJsonHandler json =
        new MessageJsonHandler(ServiceEndpoints.getSupportedMethods(Lsp4jServer.Api.class));
    class Connection implements MessageConsumer {
      final Endpoint nothing = ServiceEndpoints.toEndpoint(new Object());
      final RemoteEndpoint remote = new RemoteEndpoint(this, nothing);

      @Override
      public void consume(Message request) {
        byte[] reply = wire.apply(json.serialize(request).getBytes(StandardCharsets.UTF_8));
        remote.consume(json.parseMessage(new String(reply, StandardCharsets.UTF_8)));
      }
    }
    RemoteEndpoint remote = new Connection().remote;
    json.setMethodProvider(remote);
    Lsp4jServer.Api api = ServiceEndpoints.toServiceObject(remote, Lsp4jServer.Api.class);
    return new Adapter(
        (a, b) -> api.subtract(new Lsp4jServer.Operands(a, b)).join(),
        order -> api.echo(new Lsp4jServer.Ordered(order)).join());
  }

  private static Shop simpleJsonRpc(UnaryOperator<byte[]> wire) {
    SimpleJsonRpcServer.Api api =
        new JsonRpcClient(
                request ->
                    new String(
                        wire.apply(request.getBytes(StandardCharsets.UTF_8)),
                        StandardCharsets.UTF_8))
            .onDemand(SimpleJsonRpcServer.Api.class, ParamsType.MAP, new AtomicLongIdGenerator());
    return new Adapter(api::subtract, api::echo);
  }
}
