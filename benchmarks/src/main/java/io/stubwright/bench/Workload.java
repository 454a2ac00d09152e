package io.stubwright.bench;

import io.stubwright.bench.contestants.Order;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The requests that are measured. They are spelt out here, so that no contestant writes them. */
public enum Workload {
  SMALL,
  ORDER_1_KB,
  ORDER_100_ITEMS,
  ORDER_1000_ITEMS,
  ORDER_10000_ITEMS,
  BATCH_OF_20,
  PARAMS_FIRST;

  static final Order ONE_KB = Order.withItems(10);
  private static final String OPERANDS = "{\"minuend\":42,\"subtrahend\":23}";

  public byte[] request() {
    String text =
        switch (this) {
          case SMALL -> small(1);
          case ORDER_1_KB -> echo(ONE_KB);
          case ORDER_100_ITEMS -> echo(Order.withItems(100));
          case ORDER_1000_ITEMS -> echo(Order.withItems(1000));
          case ORDER_10000_ITEMS -> echo(Order.withItems(10_000));
          case BATCH_OF_20 ->
              IntStream.rangeClosed(1, 20)
                  .mapToObj(Workload::small)
                  .collect(Collectors.joining(",", "[", "]"));
          case PARAMS_FIRST ->
              "{\"id\":1,\"jsonrpc\":\"2.0\",\"params\":" + OPERANDS + ",\"method\":\"subtract\"}";
        };
    return text.getBytes(StandardCharsets.UTF_8);
  }

  static String small(int id) {
    return call(id, "subtract", OPERANDS);
  }

  static String call(int id, String method, String params) {
    return "{\"jsonrpc\":\"2.0\",\"id\":%d,\"method\":\"%s\",\"params\":%s}"
        .formatted(id, method, params);
  }

  private static String echo(Order order) {
    return call(1, "echo", "{\"order\":" + json(order) + "}");
  }

  static String json(Order order) {
    Order.Customer customer = order.customer();
    return """
        {"id":"%s","customer":{"id":%d,"name":"%s","email":"%s","verified":%b},\
        "items":[%s],"note":"%s"}\
        """
        .formatted(
            order.id(),
            customer.id(),
            customer.name(),
            customer.email(),
            customer.verified(),
            order.items().stream().map(Workload::json).collect(Collectors.joining(",")),
            order.note());
  }

  private static String json(Order.Item item) {
    return "{\"sku\":\"%s\",\"name\":\"%s\",\"quantity\":%d,\"price\":%s,\"gift\":%b}"
        .formatted(item.sku(), item.name(), item.quantity(), item.price(), item.gift());
  }
}
