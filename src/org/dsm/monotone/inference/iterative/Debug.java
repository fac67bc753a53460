package org.dsm.monotone.inference.iterative;

import java.nio.file.*;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dsm.monotone.solver.Problem;

final class Debug {
  static double p(String n, double d) {
    return Double.parseDouble(System.getProperty(n, "" + d));
  }

  static void say(Problem problem, String text, double[] u) {
    if (System.getProperty("say") == null) return;
    String e = "";
    try {
      String s =
          System.getProperty("dump")
              .replaceAll(".*/out/[^/]*/", "")
              .replace("/dump.json", ".truth.csv");
      java.util.List<String> l =
          Files.readAllLines(
              Path.of((s.startsWith("planes") ? "/work/shared/cases/" : "/tmp/eng/cases/") + s));
      double a = 0, b = 0;
      for (int j = 0; j < l.size(); j++) {
        String[] c = l.get(j).split(",");
        for (int i = 0; i < c.length; i++) {
          double t = Double.parseDouble(c[i]);
          a += Math.pow(u[i * l.size() + j] - t, 2);
          b += t * t;
        }
      }
      e = " err " + (float) Math.sqrt(a / b);
    } catch (Exception x) {
    }
    System.out.println(
        "@"
            + problem.operator().applications()
            + " "
            + text.replaceAll(", envelope=.*?\\]\\]", "").replace("Smoothness", "")
            + e);
  }
}
