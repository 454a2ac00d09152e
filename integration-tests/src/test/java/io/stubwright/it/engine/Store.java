package io.stubwright.it.engine;

import io.stubwright.RpcNotification;
import io.stubwright.RpcService;
import java.net.URI;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import tools.jackson.databind.JsonNode;

/** Takes values whose decoded size differs widely from their length. */
@RpcService
interface Store {
  record Point(int x, int y) {}

  int tree(JsonNode value);

  int points(List<Point> points);

  int grid(int[][] rows);

  int lists(List<List<Integer>> rows);

  int numbers(List<Integer> numbers);

  int distinct(Set<Integer> numbers);

  int texts(List<String> texts);

  int addresses(List<URI> addresses);

  /** Keeps its argument until the test lets go. */
  CompletableFuture<Integer> hold(String text);

  @RpcNotification
  void put(String text);
}
