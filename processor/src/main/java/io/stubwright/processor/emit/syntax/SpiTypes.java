package io.stubwright.processor.emit.syntax;

import com.palantir.javapoet.ClassName;

/** The classes of the runtime that generated code calls. */
public final class SpiTypes {
  /** The least level of the runtime's {@code SpiTypes} that has all that generated code calls. */
  public static final int LEVEL = 2;

  public static final ClassName TRANSPORT = ClassName.get("io.stubwright", "RpcTransport");
  public static final ClassName BATCH = ClassName.get("io.stubwright", "RpcBatch");
  public static final ClassName ANY_CODEC = spi("AnyCodec");
  public static final ClassName BEANS = spi("Beans");
  public static final ClassName CALLER = spi("Caller");
  public static final ClassName CHECKS = spi("Checks");
  public static final ClassName CODEC = spi("Codec");
  public static final ClassName COERCIONS = spi("Coercions");
  public static final ClassName CONSTANT_SIGN = spi("ConstantSign");
  public static final ClassName DEFAULTS = spi("Defaults");
  public static final ClassName DISPATCHER = spi("Dispatcher");
  public static final ClassName HEADERS = DISPATCHER.nestedClass("Headers");
  public static final ClassName INVOCATION = DISPATCHER.nestedClass("Invocation");
  public static final ClassName ENUM_CODEC = spi("EnumCodec");
  public static final ClassName ERROR_ENTRY = spi("ErrorEntry");
  public static final ClassName ERROR_SPEC = spi("ErrorSpec");
  public static final ClassName HASH_GUARD = spi("HashGuard");
  public static final ClassName MEMBERS = spi("Members");
  public static final ClassName METHOD_SPEC = spi("MethodSpec");
  public static final ClassName NAMES = spi("Names");
  public static final ClassName NODE_CODEC = spi("JsonNodeCodec");
  public static final ClassName NUMBERS = spi("Numbers");
  public static final ClassName FAULT_SINK = spi("FaultSink");
  public static final ClassName READER = spi("JsonReader");
  public static final ClassName REFUSALS = spi("Refusals");
  public static final ClassName REQUEST = spi("Request");
  public static final ClassName SERVICE_DOCUMENT = spi("ServiceDocument");
  public static final ClassName SIGN = spi("Sign");
  public static final ClassName TEXT_CODEC = spi("TextCodec");
  public static final ClassName TEXT_CODECS = spi("TextCodecs");
  public static final ClassName TIME_CODECS = spi("TimeCodecs");
  public static final ClassName VALUE_FORMAT = spi("ValueFormat");
  public static final ClassName VARIANTS = spi("Variants");
  public static final ClassName VERSION = spi("Spi");
  public static final ClassName WRITER = spi("JsonWriter");

  private SpiTypes() {}

  private static ClassName spi(String name) {
    return ClassName.get("io.stubwright.spi", name);
  }
}
