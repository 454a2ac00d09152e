/**
 * Works out what a getter of an enum gives for each constant, from the enum's source or class file
 * and without running it. It follows only plain code, and says nothing where it is not sure.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.read.constant;
