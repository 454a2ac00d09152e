package io.stubwright.it.peers;

import static io.stubwright.it.contract.Waits.eventually;

import io.stubwright.RpcMessageFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Keeps the messages of a connection, for what a peer shows in no other way. */
final class Wiretap implements RpcMessageFormat {
  private final List<JsonNode> sent = new CopyOnWriteArrayList<>();
  private final List<JsonNode> received = new CopyOnWriteArrayList<>();

  @Override
  public byte[] encode(byte[] json) {
    sent.add(JsonMapper.shared().readTree(json));
    return json;
  }

  @Override
  public synchronized byte[] decode(byte[] wire) {
    received.add(JsonMapper.shared().readTree(wire));
    return wire;
  }

  /** Nothing is received until the action has ended. */
  synchronized void deafWhile(Runnable action) {
    action.run();
  }

  /** Waits for the first message of ours with this method. */
  JsonNode sent(String method) {
    return first(sent, message -> message.path("method").asString("").equals(method));
  }

  /** Waits for the peer's reply to that message. */
  JsonNode replyTo(String method) {
    JsonNode id = sent(method).get("id");
    return first(received, message -> !message.has("method") && id.equals(message.get("id")));
  }

  private static JsonNode first(List<JsonNode> messages, Predicate<JsonNode> wanted) {
    return eventually()
        .until(() -> messages.stream().filter(wanted).findFirst(), Optional::isPresent)
        .orElseThrow();
  }
}
