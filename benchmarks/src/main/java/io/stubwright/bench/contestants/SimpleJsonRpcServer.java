package io.stubwright.bench.contestants;

import com.github.arteam.simplejsonrpc.core.annotation.JsonRpcMethod;
import com.github.arteam.simplejsonrpc.core.annotation.JsonRpcParam;
import com.github.arteam.simplejsonrpc.core.annotation.JsonRpcService;
import com.github.arteam.simplejsonrpc.server.JsonRpcServer;

final class SimpleJsonRpcServer implements Server {
  @JsonRpcService
  public interface Api {
    @JsonRpcMethod
    int subtract(@JsonRpcParam("minuend") int minuend, @JsonRpcParam("subtrahend") int subtrahend);

    @JsonRpcMethod
    Order echo(@JsonRpcParam("order") Order order);
  }

  @JsonRpcService
  public static final class Service {
    @JsonRpcMethod
    public int subtract(
        @JsonRpcParam("minuend") int minuend, @JsonRpcParam("subtrahend") int subtrahend) {
      return minuend - subtrahend;
    }

    @JsonRpcMethod
    public Order echo(@JsonRpcParam("order") Order order) {
      return order;
    }
  }

  private final JsonRpcServer server = new JsonRpcServer();
  private final Service service = new Service();

  @Override
  public byte[] handle(byte[] request) {
    return server.handle(request, service);
  }
}
