package io.stubwright.processor.emit.codec.value;

import com.palantir.javapoet.CodeBlock;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.SpiTypes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The code for a table of wire names, and for tracking which of them came. */
public final class NamesCode {
  private final List<String> names = new ArrayList<>();
  private final List<CodeBlock> aliases = new ArrayList<>();
  private final BitSet required = new BitSet();

  /** Adds a name, and returns its position. */
  public int add(String name, List<String> otherSpellings, boolean isRequired) {
    int position = names.size();
    names.add(name);
    required.set(position, isRequired);
    for (String alias : otherSpellings) {
      aliases.add(CodeBlock.of("$T.entry($L, $L)", Map.class, Java.string(alias), position));
    }
    return position;
  }

  /** An expression for the {@code Names}. */
  public CodeBlock names() {
    CodeBlock plain =
        CodeBlock.of(
            "$T.of($L)", SpiTypes.NAMES, Java.list(names.stream().map(Java::string).toList()));
    return aliases.isEmpty()
        ? plain
        : CodeBlock.of("$L$Z.withAliases($T.ofEntries($L))", plain, Map.class, Java.list(aliases));
  }

  public CodeBlock declareSeen() {
    return isWide()
        ? CodeBlock.of("$1T seen = new $1T($2L)", BitSet.class, names.size())
        : CodeBlock.of("long seen = 0");
  }

  public static CodeBlock see(String position) {
    return CodeBlock.of("seen = $T.see(in, seen, $L)", SpiTypes.MEMBERS, position);
  }

  public static CodeBlock wasSeen(int position) {
    return CodeBlock.of("$T.has(seen, $L)", SpiTypes.MEMBERS, position);
  }

  /** Statements that report the required names that did not come. */
  public CodeBlock requireAll(CodeBlock namesConstant) {
    if (required.isEmpty()) {
      return CodeBlock.of("");
    }
    long[] words = required.toLongArray();
    List<CodeBlock> masks =
        IntStream.range(0, (names.size() + Long.SIZE - 1) / Long.SIZE)
            .mapToObj(
                i -> CodeBlock.of("0b$LL", Long.toBinaryString(i < words.length ? words[i] : 0)))
            .toList();
    return CodeBlock.builder()
        .addStatement(
            "$T.require(in, $L, seen, $L)", SpiTypes.MEMBERS, namesConstant, Java.list(masks))
        .build();
  }

  private boolean isWide() {
    return names.size() > Long.SIZE;
  }
}
