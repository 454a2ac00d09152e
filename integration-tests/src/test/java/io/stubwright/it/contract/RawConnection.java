package io.stubwright.it.contract;

import java.nio.charset.StandardCharsets;

/** A connection that moves whole messages and knows nothing of JSON-RPC. */
public interface RawConnection {
  void send(byte[] message) throws Exception;

  /** The next message as JSON text. It fails if none comes within a generous time. */
  String receive() throws Exception;

  /** Sends JSON in which single quotes stand for double ones. */
  default void sendJson(String json) throws Exception {
    send(json.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
  }
}
