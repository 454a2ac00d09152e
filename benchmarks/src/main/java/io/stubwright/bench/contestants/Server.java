package io.stubwright.bench.contestants;

/** A library's serving side, from bytes to bytes. */
public interface Server {
  byte[] handle(byte[] request) throws Exception;

  /** Loads the classes of that contestant alone. */
  static Server named(String name) {
    return switch (name) {
      case "stubwright" -> new StubwrightServer();
      case "jsonrpc4j" -> new Jsonrpc4jServer();
      case "lsp4j" -> new Lsp4jServer();
      case "simple-json-rpc" -> new SimpleJsonRpcServer();
      case "by-hand" -> new HandWrittenServer();
      default -> throw new IllegalArgumentException(name);
    };
  }
}
