/**
 * Scans and spells JSON text in UTF-8. The public reader and writer of {@code io.stubwright.spi}
 * are built on it.
 */
package io.stubwright.internal.json;
