package io.stubwright.processor.model;

/**
 * What the Javadoc says of an element, as Markdown. Each text is empty if there is none.
 *
 * @param summary the first sentence
 * @param description all of the text, the first sentence too
 * @param deprecation the text of the {@code deprecated} tag
 */
public record Doc(String summary, String description, boolean deprecated, String deprecation) {}
