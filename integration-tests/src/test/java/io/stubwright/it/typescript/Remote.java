package io.stubwright.it.typescript;

import io.stubwright.RpcDefault;
import io.stubwright.RpcHeader;
import io.stubwright.RpcService;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Lets a script see and steer the server. */
@RpcService("remote")
interface Remote {
  record Numbers(long whole, BigInteger huge, BigDecimal exact, double rough, JsonNode any) {}

  /** The counts of the lab service. */
  record Counts(int blocked, int sawCancel, int producersClosed, int produced) {}

  sealed interface Shape {}

  record Circle(double radius) implements Shape {}

  record Group(List<Shape> parts) implements Shape {}

  record Page<T>(List<T> items, @Nullable String next, @RpcDefault("1") int number) {}

  Numbers numbers(Numbers value);

  /** What Java has read, as its own text. */
  String describe(Numbers value);

  Page<Shape> shapes(Page<Shape> page);

  Counts counts();

  /** The principal's name, and the header if there is one. */
  String who(@RpcHeader("x-note") @Nullable String note);

  /** The traceparent of the call. */
  String trace();

  /** Notes the text with the lab service of every subscriber. */
  void publish(String topic, String text);

  /** Closes the caller's connection. */
  void hangUp();

  /** Calls the caller's own lab service in the way that is named, and says what came of it. */
  String tryPeer(String way);
}
