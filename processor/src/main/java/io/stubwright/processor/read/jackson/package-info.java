/**
 * Jackson's own rules, with Spring Boot's settings, for services that ask for them. It finds which
 * members of a class Jackson would use and under what names. Their types are not read here.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.read.jackson;
