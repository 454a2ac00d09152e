/**
 * What generated code calls. It is as stable as the rest of the API, because generated code ships
 * in users' jars. Applications meet it only when they write a {@link io.stubwright.spi.Codec}.
 */
package io.stubwright.spi;
