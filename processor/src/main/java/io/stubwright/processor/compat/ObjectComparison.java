package io.stubwright.processor.compat;

import io.stubwright.processor.compat.Break.Place;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.node.JsonNodeFactory;

/** Compares the members of a writer's object with those of a reader's. */
final class ObjectComparison {
  /** The letters that every match of an anchored pattern starts with. */
  private static final Pattern PREFIX = Pattern.compile("\\^((?:[\\w-](?![?*{]))*)[^|]*");

  private final Direction direction;
  private final Shape writer;
  private final Shape reader;
  private final Place place;
  private final Differences findings;
  private final Map<String, Schema> sent;
  private final Map<String, Schema> taken;

  ObjectComparison(
      Direction direction, Shape writer, Shape reader, Place place, Differences findings) {
    this.direction = direction;
    this.writer = writer;
    this.reader = reader;
    this.place = place;
    this.findings = findings;
    this.sent = travelling(writer, direction);
    this.taken = travelling(reader, direction);
  }

  void run() {
    sent.forEach(this::sentMember);
    taken.forEach(this::takenMember);
    unlistedButRequired();
    names();
    writer.patterns().forEach(this::sentPattern);
    reader.patterns().forEach(this::takenPattern);
    if (isOpenClass(writer) || isOpenClass(reader)) {
      undeclared();
    } else if (writer.isMap() && reader.isMap()) {
      findings.match(writer.others(), reader.others(), place.then("[]"));
    } else if (writer.isMap()) {
      findings.report(place, direction.excess("an object with any members"));
    }
  }

  /** Whether it is a class with an any-getter or any-setter, whose own members come first. */
  private static boolean isOpenClass(Shape shape) {
    return shape.others().isMarked("x-undeclared");
  }

  private void undeclared() {
    String otherWay = direction == Direction.INPUT ? "readOnly" : "writeOnly";
    boolean sends = writer.isMap() && !writer.others().isMarked(otherWay);
    boolean takes = reader.isMap() && !reader.others().isMarked(otherWay);
    if (sends && takes) {
      findings.match(writer.others(), reader.others(), place.then("[]"));
    } else if (direction == Direction.INPUT ? sends : takes) {
      findings.report(place.then("[]"), "was removed or renamed");
    }
  }

  private void sentMember(String name, Schema schema) {
    Schema wanted = taken.get(takenName(name));
    if (wanted != null) {
      findings.match(schema, wanted, place.member(name));
    } else if ((reader.isMap() && !isOpenClass(reader)) || !reader.matching(name).all().isEmpty()) {
      findings.match(schema, reader.unlisted(name), place.member(name));
    } else if (direction == Direction.INPUT && !writer.tags().containsKey(name)) {
      // Skipped in silence, which is worse for the caller than a refusal.
      findings.report(place.member(name), "was removed or renamed");
    } else if (reader.isClosed()) {
      findings.report(place.member(name), "is a member that the reader refuses");
    }
  }

  private void takenMember(String name, Schema schema) {
    List<String> sources = sent.keySet().stream().filter(s -> takenName(s).equals(name)).toList();
    if (sources.isEmpty() && direction == Direction.OUTPUT) {
      findings.report(place.member(name), "was removed or renamed");
    } else if (sources.isEmpty() && reader.requires(name) && !writer.requires(name)) {
      findings.report(place.member(name), "is a new required member");
    } else if (sources.isEmpty()) {
      // An old caller may have used the name as a key of its map.
      if (!isOpenClass(writer) && !writer.unlisted(name).isAnything()) {
        findings.match(writer.unlisted(name), schema, place.member(name));
      }
    } else if (reader.requires(name) && sources.stream().noneMatch(this::isAlwaysSent)) {
      reportAbsence(name);
    }
  }

  private void unlistedButRequired() {
    Set<String> listed = reader.members().keySet();
    reader.elements("required").stream()
        .map(name -> name.asString(""))
        .filter(name -> !listed.contains(name) && !isAlwaysSent(name))
        .forEach(this::reportAbsence);
  }

  private void reportAbsence(String name) {
    findings.report(
        place.member(name), direction == Direction.INPUT ? "is now required" : "may now be absent");
  }

  /** A server also writes the members that have a default. */
  private boolean isAlwaysSent(String name) {
    Schema member = sent.get(name);
    return writer.requires(name)
        || (direction == Direction.OUTPUT && member != null && member.hasDefault());
  }

  private void names() {
    Schema allowed = reader.schema("propertyNames");
    if (allowed.isAnything()) {
      return;
    }
    Schema names = writer.schema("propertyNames").ofStrings();
    if (!writer.isMap() && writer.patterns().isEmpty()) {
      var listed = JsonNodeFactory.instance.objectNode();
      sent.keySet().forEach(listed.putArray("enum")::add);
      names = names.and(Schema.of(names.document(), listed));
    }
    findings.match(names, allowed.ofStrings(), place.then("[key]"));
  }

  private void sentPattern(String pattern, Schema schema) {
    Schema wanted = reader.patterns().get(pattern);
    if (wanted != null || reader.isMap()) {
      findings.match(schema, wanted != null ? wanted : reader.others(), under(pattern));
    } else if (direction == Direction.INPUT || reader.isClosed()) {
      findings.report(place, direction.excess("an object with members that match " + pattern));
    }
  }

  /** A pattern that only the reader has applies to whatever the writer sends under such a name. */
  private void takenPattern(String pattern, Schema schema) {
    if (writer.patterns().containsKey(pattern)) {
      return;
    }
    writer.patterns().entrySet().stream()
        .filter(own -> mayOverlap(own.getKey(), pattern))
        .forEach(own -> findings.match(own.getValue(), schema, under(pattern)));
    if (writer.isMap()) {
      findings.match(writer.others(), schema, under(pattern));
    } else if (direction == Direction.OUTPUT) {
      findings.report(under(pattern), "was removed or renamed");
    }
  }

  private Place under(String pattern) {
    return place.then("[/" + pattern + "/]");
  }

  private static boolean mayOverlap(String pattern, String other) {
    return prefix(pattern).startsWith(prefix(other)) || prefix(other).startsWith(prefix(pattern));
  }

  private static String prefix(String pattern) {
    Matcher anchored = PREFIX.matcher(pattern);
    return anchored.matches() ? anchored.group(1) : "";
  }

  /** Aliases count for a server only, since consumers in other languages do not know of them. */
  private String takenName(String sentName) {
    return taken.containsKey(sentName) || direction == Direction.OUTPUT
        ? sentName
        : taken.entrySet().stream()
            .filter(member -> member.getValue().hasAlias(sentName))
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(sentName);
  }

  /**
   * A server never reads a member that is {@code readOnly}, nor writes one that is {@code
   * writeOnly}.
   */
  private static Map<String, Schema> travelling(Shape shape, Direction direction) {
    Map<String, Schema> members = shape.members();
    String otherWay = direction == Direction.INPUT ? "readOnly" : "writeOnly";
    members.values().removeIf(member -> member.isMarked(otherWay));
    return members;
  }
}
