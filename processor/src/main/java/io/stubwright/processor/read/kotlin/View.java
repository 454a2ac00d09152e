package io.stubwright.processor.read.kotlin;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** One Kotlin class as the other readers see it. It holds none of Kotlin's own types. */
final class View {
  final List<Element> members;
  final Map<Element, MemberFacts> facts = new HashMap<>();
  final List<String> obstaclesAsModel = new ArrayList<>();
  final List<String> obstaclesAsService = new ArrayList<>();

  /** Null unless it is sealed. */
  @Nullable List<String> sealedSubclasses;

  View(List<? extends Element> compiled) {
    this.members = new ArrayList<>(compiled);
  }

  MemberFacts factsOf(Element element) {
    return facts.computeIfAbsent(element, unused -> new MemberFacts());
  }

  /** Moves the member to the end, so that kapt's stubs and class files give one order. */
  <E extends Element> E append(E member) {
    members.remove(member);
    members.add(member);
    return member;
  }
}
