package io.stubwright.bench.contestants;

import java.util.List;
import java.util.stream.IntStream;

/** The payload that is echoed. */
public record Order(String id, Customer customer, List<Item> items, String note) {
  public record Customer(long id, String name, String email, boolean verified) {}

  public record Item(String sku, String name, int quantity, double price, boolean gift) {}

  public static Order withItems(int count) {
    return new Order(
        "order-2026-000417",
        new Customer(90_210_417L, "Example Trading Ltd", "orders@shop.example", true),
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    new Item(
                        "SKU-" + (100_000 + i * 37),
                        "Article " + i,
                        1 + i % 9,
                        (199 + i * 731 % 50_000) / 100.0,
                        i % 5 == 0))
            .toList(),
        "Leave it with the neighbours if nobody is in.");
  }
}
