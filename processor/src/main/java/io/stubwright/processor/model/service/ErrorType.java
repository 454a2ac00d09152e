package io.stubwright.processor.model.service;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Doc;
import io.stubwright.processor.model.TypeUse;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An exception class with an error code.
 *
 * @param dataGetter the method that gives the data, if there is any
 * @param constructor what the constructor that a client calls takes, in order
 */
public record ErrorType(
    ClassName type,
    int code,
    String message,
    @Nullable TypeUse data,
    @Nullable String dataGetter,
    List<Argument> constructor,
    Doc doc) {

  /** An argument of the constructor. */
  public enum Argument {
    MESSAGE,
    DATA
  }
}
