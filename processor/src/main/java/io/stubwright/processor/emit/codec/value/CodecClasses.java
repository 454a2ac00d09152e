package io.stubwright.processor.emit.codec.value;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** The generated classes that code for a value may call. Each is written when first asked for. */
public interface CodecClasses {
  /** The class with static {@code read} and {@code write} methods, or a {@code CODEC} constant. */
  ClassName classOf(WireType type);

  /** An expression for a {@code Codec} of the use, with its nullness and constraints. */
  CodeBlock instanceOf(TypeUse use);

  /** A nested class that is filled once for each key. */
  ClassName helper(Object key, String wish, BiConsumer<ClassName, ValueCode> fill);

  /** The codec for what an {@code Object} holds that only a fallback can write. */
  Optional<CodeBlock> anyObject();

  /** The enums that an {@code Object} may hold, and that only their own codecs can write. */
  List<WireType.Named> annotatedEnums();
}
