package io.stubwright;

import io.stubwright.spi.Codec;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Writes an {@link RpcService} interface and its types from an OpenRPC document, in the package
 * that it stands on. The client, the dispatcher and the rest follow as for any other service.
 *
 * <pre>{@code
 * @RpcImport(value = "ethereum.json", name = "Ethereum")
 * package com.acme.eth;
 * }</pre>
 *
 * <p>A <i>place</i> in the document is a JSON pointer, such as {@code /methods/3/result/schema}. In
 * it, the {@code name} of a method or parameter may stand for its index. A place that does not
 * begin with a slash starts in {@code components/schemas}, so {@code uint} is the schema of that
 * name, and {@code Block/properties/hash} is a part of one.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.PACKAGE)
public @interface RpcImport {
  /**
   * The path of the document among the compile's resources, or under the folder that {@code
   * -Astubwright.documents} names.
   */
  String value();

  /** The simple name of the interface. By default it comes from the document's title. */
  String name() default "";

  /** Wire names of the methods to import, in which {@code *} is any text. By default, all. */
  String[] include() default {};

  /** Wire names of the methods to leave out, in which {@code *} is any text. */
  String[] exclude() default {};

  /**
   * Prefixes that Java's names do without: {@code "eth_"} makes {@code eth_getBalance} the method
   * {@code getBalance}. The wire names stay.
   */
  String[] dropPrefix() default {};

  /** Java types and codecs that stand for schemas. */
  Type[] types() default {};

  /** Corrections of the document, which are made in this order before anything else is read. */
  Patch[] patches() default {};

  /** Gives schemas a Java type that exists already, a codec, or both. */
  @Documented
  @Retention(RetentionPolicy.CLASS)
  @Target({})
  @interface Type {
    /** The places of the schemas, such as {@code "uint"}. */
    String[] schema();

    /** The Java type. By default it is the one that the codec reads. */
    Class<?> as() default void.class;

    /** A codec, as for {@link RpcCodec}. By default the type travels as it does in any service. */
    @SuppressWarnings("rawtypes") // The class literal of a generic codec is raw.
    Class<? extends Codec> codec() default Codec.class;
  }

  /** Replaces, adds or removes one part of the document: a schema, a keyword or anything else. */
  @Documented
  @Retention(RetentionPolicy.CLASS)
  @Target({})
  @interface Patch {
    /** The place. Its last step may be a new member, or {@code -} for the end of an array. */
    String at();

    /** The JSON to put there, or empty text to remove what is there. */
    String json();
  }
}
