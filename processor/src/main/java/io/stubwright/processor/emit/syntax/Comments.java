package io.stubwright.processor.emit.syntax;

import com.palantir.javapoet.CodeBlock;
import io.stubwright.processor.model.Doc;
import io.stubwright.processor.model.service.Method;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Carries the user's documentation onto generated code, where it stays text. */
public final class Comments {
  private static final Pattern CODE =
      Pattern.compile("(?s)```\n(.*?)\n```|`` (.+?) ``|`([^`\n]+)`");

  private Comments() {}

  /** Plain text that can neither end the comment, nor start a tag or a Unicode escape. */
  public static String text(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("@", "&#64;")
        .replace("*/", "*&#47;")
        .replace("\\", "&#92;")
        .replaceAll("[\\p{Cntrl}&&[^\n]]", " ");
  }

  /** The words of a Markdown text, which the writer may break over lines. */
  public static CodeBlock markdown(String markdown) {
    Matcher code = CODE.matcher(text(markdown.replace("\r\n", "\n")));
    String html =
        code.replaceAll(
            found -> found.group(1) == null ? "<code>$2$3</code>" : "<pre>\n$1\n</pre>");
    String paragraphs =
        html.replaceAll("\n\\s*\n(?![^<]*</pre>)", "\n\n")
            .replaceAll("\n\n(?!<pre>|\\s*$)(?![^<]*</pre>)", "\n\n<p>")
            .replaceAll("(?<!\n)\n- ", "\n<br>- ");
    StringBuilder out = new StringBuilder();
    int column = 0;
    for (String word : paragraphs.split(" ", -1)) {
      if (out.length() > 0) {
        boolean wrap = column + word.length() > 88;
        out.append(wrap ? '\n' : ' ');
        column = wrap ? 0 : column + 1;
      }
      out.append(word);
      column =
          word.contains("\n") ? word.length() - word.lastIndexOf('\n') : column + word.length();
    }
    return CodeBlock.of("$L", out.toString());
  }

  /** The comment of a client's method, whose parameters have the given names. */
  public static CodeBlock of(
      JavaTypes types, Method method, List<String> names, boolean withThrows) {
    Doc doc = method.doc();
    CodeBlock.Builder tags = CodeBlock.builder();
    for (int i = 0; i < names.size(); i++) {
      tag(
          tags,
          CodeBlock.of("@param $L", names.get(i)),
          method.params().get(i).doc().description());
    }
    tag(tags, CodeBlock.of("@return"), method.result().description());
    if (withThrows) {
      method
          .thrown()
          .forEach(
              t ->
                  tag(
                      tags,
                      CodeBlock.of("@throws $T", types.className(t.type())),
                      t.description()));
    }
    tag(tags, CodeBlock.of("@deprecated"), doc.deprecated() ? doc.deprecation() : "");
    return joined(doc.description(), tags.build());
  }

  /** A whole comment, of which either part may be empty. */
  public static CodeBlock joined(String markdown, CodeBlock tags) {
    if (markdown.isEmpty()) {
      return tags;
    }
    return CodeBlock.of(tags.isEmpty() ? "$L\n$L" : "$L\n\n$L", markdown(markdown), tags);
  }

  /** Adds a block tag, unless it has no text. */
  public static void tag(CodeBlock.Builder tags, CodeBlock tag, String text) {
    if (!text.isEmpty()) {
      tags.add("$L $L\n", tag, markdown(text));
    }
  }
}
