package io.stubwright.processor.read.type;

import io.stubwright.processor.model.service.Method.Shape;
import java.util.Map;

/** The futures and streams that a method may return its result in. */
public final class ResultShapes {
  private static final Map<String, Shape> SHAPES =
      Map.of(
          "java.util.concurrent.CompletableFuture", Shape.FUTURE,
          "java.util.concurrent.CompletionStage", Shape.STAGE,
          "java.util.stream.Stream", Shape.STREAM,
          "java.util.concurrent.Flow.Publisher", Shape.PUBLISHER);

  private ResultShapes() {}

  /** {@code VALUE} for any other class. */
  public static Shape of(String className) {
    return SHAPES.getOrDefault(className, Shape.VALUE);
  }
}
