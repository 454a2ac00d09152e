/**
 * Parses the text that users write in comments and annotations: Javadoc, which becomes Markdown,
 * and JSON. It knows nothing of the compiler.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.read.text;
