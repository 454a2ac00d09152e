package io.stubwright.it.engine;

import io.stubwright.RpcNotification;
import io.stubwright.RpcService;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import tools.jackson.databind.JsonNode;

/** Takes values whose decoded size differs widely from their length. */
@RpcService
interface Store {
  record Point(int x, int y) {}

  int tree(JsonNode value);

  int points(List<Point> points);

  /** Keeps its argument until the test lets go. */
  CompletableFuture<Integer> hold(String text);

  @RpcNotification
  void put(String text);
}
