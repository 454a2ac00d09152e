package io.stubwright.it.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The README, or a page of the manual. */
record Page(Path file, String text) {
  static final Path ROOT = Path.of("..");

  static Page read(Path file) throws IOException {
    return new Page(file, Files.readString(file));
  }

  static List<Path> files() throws IOException {
    try (Stream<Path> manual = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(ROOT.resolve("README.md")), manual.sorted())
          .filter(file -> file.toString().endsWith(".md"))
          .toList();
    }
  }

  /** The fenced blocks in this language. */
  List<String> blocks(String language) {
    return find("(?ms)^ *```" + language + "\\n(.*?)^ *```");
  }

  /** The blocks that stand under a line of a file's path and a colon, by that path. */
  Map<String, String> quotedFiles() {
    return Pattern.compile("(?ms)^`([\\w./-]+)`:\\n\\n```\\w+\\n(.*?)^```")
        .matcher(text)
        .results()
        .collect(Collectors.toMap(match -> match.group(1), match -> match.group(2)));
  }

  /** The first group of every match. */
  List<String> find(String regex) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
