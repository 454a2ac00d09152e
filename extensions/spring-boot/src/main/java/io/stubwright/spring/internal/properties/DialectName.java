package io.stubwright.spring.internal.properties;

import io.stubwright.RpcDialect;

/** The presets of {@link RpcDialect}, as values of a property. */
public enum DialectName {
  STUBWRIGHT,
  PLAIN,
  LSP,
  MCP,
  ETHEREUM,
  JSON_RPC_1;

  RpcDialect preset() {
    return switch (this) {
      case STUBWRIGHT -> RpcDialect.STUBWRIGHT;
      case PLAIN -> RpcDialect.PLAIN;
      case LSP -> RpcDialect.LSP;
      case MCP -> RpcDialect.MCP;
      case ETHEREUM -> RpcDialect.ETHEREUM;
      case JSON_RPC_1 -> RpcDialect.JSON_RPC_1;
    };
  }
}
