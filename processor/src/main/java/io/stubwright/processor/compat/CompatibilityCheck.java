package io.stubwright.processor.compat;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;

/** The compatibility check on two files, for CI. */
public final class CompatibilityCheck {
  private static final String USAGE =
      """
      Usage: CompatibilityCheck [--accept NAME,...] BASELINE CURRENT
      Lists what in the OpenRPC document CURRENT would break a consumer of BASELINE.
      Exits with 0 if nothing would, 1 if something would, and 2 if it cannot tell.""";

  private CompatibilityCheck() {}

  /** Runs the check, and ends the JVM with a status other than 0 if it fails. */
  public static void main(String[] args) {
    int status = run(List.of(args), System.out, System.err);
    if (status != 0) {
      System.exit(status);
    }
  }

  static int run(List<String> args, PrintStream out, PrintStream err) {
    StringJoiner accepted = new StringJoiner(",");
    List<String> files = new ArrayList<>();
    for (Iterator<String> rest = args.iterator(); rest.hasNext(); ) {
      String arg = rest.next();
      if (arg.equals("--help") || arg.equals("-h")) {
        out.println(USAGE);
        return 0;
      } else if (arg.equals("--accept") && rest.hasNext()) {
        accepted.add(rest.next());
      } else if (arg.startsWith("--accept=")) {
        accepted.add(arg.substring("--accept=".length()));
      } else {
        files.add(arg);
      }
    }
    if (files.size() != 2 || files.stream().anyMatch(file -> file.startsWith("--"))) {
      err.println(USAGE);
      return 2;
    }
    try {
      Document baseline = DocumentFiles.read(files.get(0));
      Document current = DocumentFiles.read(files.get(1));
      return report(new Compatibility(accepted.toString()), baseline, current, out);
    } catch (UnreadableDocument unreadable) {
      err.println(unreadable.why());
      return 2;
    } catch (NoClassDefFoundError missing) {
      // Left to the JVM, this would end with 1, which is a verdict.
      err.println(
          "The class path needs jackson-databind 3, its jackson-core, and jackson-annotations 2.21"
              + " or later. Not found: "
              + missing.getMessage());
      return 2;
    }
  }

  private static int report(
      Compatibility compatibility, Document baseline, Document current, PrintStream out) {
    List<Break> breaks = compatibility.compare(baseline, current);
    breaks.forEach(change -> out.println(change.message()));
    compatibility.corrections().forEach(out::println);
    compatibility.unusedNames().forEach(name -> out.println("Accepted, but no break: " + name));
    if (breaks.isEmpty()) {
      out.println("No breaking changes.");
      return 0;
    }
    List<String> names = breaks.stream().map(Break::name).distinct().toList();
    out.printf(
        "Breaking changes: %s. If they are meant: --accept %s%n",
        breaks.size(), String.join(",", names));
    return 1;
  }
}
