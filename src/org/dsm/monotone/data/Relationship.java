package org.dsm.monotone.data;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;

/** A link from one part of a workbook's archive to another. */
record Relationship(String id, String type, String part) {
  /** Returns the part that lists the links of another; the archive itself has the empty name. */
  static String listOf(String source) {
    String folder = folderOf(source);
    return folder + "_rels/" + source.substring(folder.length()) + ".rels";
  }

  /** Reads the element at which a list of links stands. */
  static Relationship at(WorkbookPart list, String source) {
    String type = list.attribute("Type");
    return new Relationship(
        list.attribute("Id"),
        type.substring(type.lastIndexOf('/') + 1),
        resolve(source, decoded(list.attribute("Target")).replace('\\', '/')));
  }

  private static String resolve(String source, String target) {
    Deque<String> names = new ArrayDeque<>();
    for (String name :
        (target.startsWith("/") ? target : folderOf(source) + target).split("/", -1)) {
      if (name.equals("..")) {
        names.pollLast();
      } else if (!name.isEmpty() && !name.equals(".")) {
        names.add(name);
      }
    }
    return String.join("/", names);
  }

  private static String folderOf(String part) {
    return part.substring(0, part.lastIndexOf('/') + 1);
  }

  static String decoded(String target) {
    try {
      return URLDecoder.decode(target.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException notEscaped) {
      return target;
    }
  }
}
