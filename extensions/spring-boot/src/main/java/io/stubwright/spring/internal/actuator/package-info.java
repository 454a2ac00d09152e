/** Health and metrics, where the application has Actuator or Micrometer. */
@NullMarked
package io.stubwright.spring.internal.actuator;

import org.jspecify.annotations.NullMarked;
