package io.stubwright.bench.contestants;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.googlecode.jsonrpc4j.JsonRpcBasicServer;
import com.googlecode.jsonrpc4j.JsonRpcParam;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

final class Jsonrpc4jServer implements Server {
  public interface Api {
    int subtract(@JsonRpcParam("minuend") int minuend, @JsonRpcParam("subtrahend") int subtrahend);

    Order echo(@JsonRpcParam("order") Order order);
  }

  public static final class Service implements Api {
    @Override
    public int subtract(int minuend, int subtrahend) {
      return minuend - subtrahend;
    }

    @Override
    public Order echo(Order order) {
      return order;
    }
  }

  private final JsonRpcBasicServer server =
      new JsonRpcBasicServer(new ObjectMapper(), new Service(), Api.class);

  @Override
  public byte[] handle(byte[] request) throws IOException {
    ByteArrayOutputStream reply = new ByteArrayOutputStream();
    server.handleRequest(new ByteArrayInputStream(request), reply);
    return reply.toByteArray();
  }
}
