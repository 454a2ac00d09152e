package io.stubwright.processor.read.property;

import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import java.util.ArrayList;
import java.util.List;

/** What keeps generated code from making a class. It is a mistake only where the class is read. */
public final class Obstacles {
  private record Obstacle(Problem problem, Site site, String found) {}

  private final List<Obstacle> all = new ArrayList<>();

  public void add(Problem problem, Site site, String found) {
    all.add(new Obstacle(problem, site, found));
  }

  public boolean isEmpty() {
    return all.isEmpty();
  }

  public int count() {
    return all.size();
  }

  /** What was found first. */
  public String reason() {
    return all.get(0).found();
  }

  public void reportTo(Findings findings) {
    all.forEach(obstacle -> findings.report(obstacle.problem(), obstacle.site(), obstacle.found()));
  }
}
