package io.stubwright;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Describes, for the OpenRPC document, the JSON of the codec class that it stands on. On a use of a
 * type, it adds its keywords to the schema there, and no code checks them. {@code "nullable":
 * false} then takes null from the schema of a value that is null in Java only where it is absent.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.TYPE_USE})
public @interface RpcSchema {
  /**
   * A JSON Schema (draft 7) as the text of a JSON object. In it, <code>{"$ref": "#/parts/0"}</code>
   * stands for the schema of the first codec that the constructor takes.
   */
  String value();
}
