package io.stubwright.processor.emit;

import com.palantir.javapoet.ClassName;

/** The classes of the runtime that generated code calls. */
final class Spi {
  /** The least level of the runtime's {@code Spi} that has all that generated code calls. */
  static final int LEVEL = 2;

  static final ClassName TRANSPORT = ClassName.get("io.stubwright", "RpcTransport");
  static final ClassName BATCH = ClassName.get("io.stubwright", "RpcBatch");
  static final ClassName ANY_CODEC = spi("AnyCodec");
  static final ClassName CALLER = spi("Caller");
  static final ClassName CHECKS = spi("Checks");
  static final ClassName CODEC = spi("Codec");
  static final ClassName DEFAULTS = spi("Defaults");
  static final ClassName DISPATCHER = spi("Dispatcher");
  static final ClassName HEADERS = DISPATCHER.nestedClass("Headers");
  static final ClassName INVOCATION = DISPATCHER.nestedClass("Invocation");
  static final ClassName ENUM_CODEC = spi("EnumCodec");
  static final ClassName ERROR_ENTRY = spi("ErrorEntry");
  static final ClassName ERROR_SPEC = spi("ErrorSpec");
  static final ClassName HASH_GUARD = spi("HashGuard");
  static final ClassName MEMBERS = spi("Members");
  static final ClassName METHOD_SPEC = spi("MethodSpec");
  static final ClassName NAMES = spi("Names");
  static final ClassName NODE_CODEC = spi("JsonNodeCodec");
  static final ClassName NUMBERS = spi("Numbers");
  static final ClassName READER = spi("JsonReader");
  static final ClassName REFUSALS = spi("Refusals");
  static final ClassName REQUEST = spi("Request");
  static final ClassName TEXT_CODECS = spi("TextCodecs");
  static final ClassName TIME_CODECS = spi("TimeCodecs");
  static final ClassName VERSION = spi("Spi");
  static final ClassName WRITER = spi("JsonWriter");

  private Spi() {}

  private static ClassName spi(String name) {
    return ClassName.get("io.stubwright.spi", name);
  }
}
