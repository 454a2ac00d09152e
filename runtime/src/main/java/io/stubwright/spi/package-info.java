/**
 * What generated code calls. It is as stable as the rest of the API, because generated code ships
 * in users' jars. Applications meet it in error tables, and when they write a codec.
 */
package io.stubwright.spi;
