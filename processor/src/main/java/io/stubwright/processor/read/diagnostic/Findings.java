package io.stubwright.processor.read.diagnostic;

import io.stubwright.processor.model.WireType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The mistakes of one service. Reporting one does not stop the reading. */
public final class Findings {
  /** Stands for a type that was reported, so that nothing more is said about it. */
  public static final WireType BROKEN_TYPE = new WireType.Variable("?");

  private final List<Mistake> all = new ArrayList<>();
  private final List<Remark> remarks = new ArrayList<>();
  private final List<Departure> departures = new ArrayList<>();

  public void report(Problem problem, Site site, String found) {
    all.add(new Mistake(problem, site, found));
  }

  public void remark(Remark remark) {
    remarks.add(remark);
  }

  public void depart(Site site, String how) {
    departures.add(new Departure(site, how));
  }

  public List<Departure> departures() {
    return List.copyOf(departures);
  }

  public List<Remark> remarks() {
    return List.copyOf(remarks);
  }

  /** Adds a wire name to those that are taken, and reports it if it was among them. */
  public void claim(Set<String> taken, String name, Site site) {
    if (!taken.add(name)) {
      report(Problem.DUPLICATE_NAME, site, "the name \"" + name + "\" is used twice");
    }
  }

  /** How many reports there were so far. */
  public int count() {
    return all.size();
  }

  /** In the order found. */
  public List<Mistake> mistakes() {
    return List.copyOf(all);
  }
}
