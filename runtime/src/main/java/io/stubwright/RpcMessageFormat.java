package io.stubwright;

import java.util.Optional;

/**
 * How the messages of a connection look on the wire. It sees all that is sent and received, topic
 * deliveries too, so it can wrap or rewrite the envelope or use another encoding. A publication is
 * encoded once for all sessions that share a format, so a format keeps no state. It is called on
 * many threads at once, and must not block or change the arrays that it is given.
 */
public interface RpcMessageFormat {
  /** JSON text, unchanged: the default. */
  RpcMessageFormat JSON =
      new RpcMessageFormat() {
        @Override
        public byte[] encode(byte[] json) {
          return json;
        }

        @Override
        public byte[] decode(byte[] wire) {
          return wire;
        }
      };

  /** Turns a JSON-RPC message in UTF-8 into what is sent. Throwing ends the connection. */
  byte[] encode(byte[] json);

  /** Turns what was received into a JSON-RPC message in UTF-8. Throwing is a parse error. */
  byte[] decode(byte[] wire);

  /** Whether what it sends is binary. By default it is UTF-8 text. */
  default boolean isBinary() {
    return false;
  }

  /** The WebSocket subprotocol that chooses it. By default it needs none. */
  default Optional<String> subprotocol() {
    return Optional.empty();
  }
}
