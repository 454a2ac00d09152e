package io.stubwright.it.redis;

import static io.stubwright.it.contract.Waits.eventually;

import io.stubwright.RpcChannel;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHub;
import io.stubwright.RpcLink;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A session that keeps the text of each post, and a {@link #GAP} for each notice of one. */
class Subscriber implements RpcLink {
  static final String GAP = "$/topicGap";

  private final Queue<String> received = new ConcurrentLinkedQueue<>();

  Subscriber(RpcHub hub) {
    RpcChannel.builder(this).endpoint(RpcEndpoint.builder().hub(hub).build()).open();
  }

  List<String> received() {
    return List.copyOf(received);
  }

  /** All that has come, once this has. */
  List<String> await(String text) {
    eventually().until(() -> received.contains(text));
    return received();
  }

  @Override
  public void send(byte[] message) {
    JsonNode json = JsonMapper.shared().readTree(message);
    received.add(json.at(json.has("params") ? "/params/text" : "/method").asString().strip());
  }

  @Override
  public long queuedBytes() {
    return 0;
  }

  @Override
  public void close(CloseReason reason, String detail) {}
}
