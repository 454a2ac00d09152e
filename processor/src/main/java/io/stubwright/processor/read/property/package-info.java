/**
 * Finds the properties of a user's class: which fields, getters and setters belong together, what
 * each is called on the wire, and which of them the class lets out. Their types are not read here.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.read.property;
