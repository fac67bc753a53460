package org.dsm.monotone.ui.editor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Program;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.TreePath;
import org.jspecify.annotations.Nullable;

/**
 * The rows of the outline. A long file is shown in nested groups, so that the tree holds a few
 * hundred rows at most. A definition's row is its name and a group's is its place, both of which
 * outlive a parse, so the tree keeps its rows.
 */
final class OutlineRows implements ITreeContentProvider {
  static final int MOST_CHILDREN = 100;

  /** The definitions from an index on, as many as there is room for. */
  record Group(int first, int room) {}

  private List<Definition> definitions = List.of();

  void show(Program program) {
    definitions = program.definitions();
  }

  List<Definition> members(Group group) {
    int size = definitions.size();
    return definitions.subList(
        Math.min(size, group.first()), Math.min(size, group.first() + group.room()));
  }

  /** Returns the groups that hold a definition, from the outermost, and then its own row. */
  TreePath pathTo(Definition definition) {
    int index =
        Collections.binarySearch(
            definitions, definition, Comparator.comparingInt(one -> one.span().start()));
    List<Object> path = new ArrayList<>();
    for (int room = whole().room() / MOST_CHILDREN; room > 1; room /= MOST_CHILDREN) {
      path.add(new Group(index - index % room, room));
    }
    path.add(definition.name().id());
    return new TreePath(path.toArray());
  }

  private Group whole() {
    int room = MOST_CHILDREN;
    while (room < definitions.size()) {
      room *= MOST_CHILDREN;
    }
    return new Group(0, room);
  }

  @Override
  public Object[] getElements(Object input) {
    return getChildren(whole());
  }

  @Override
  public Object[] getChildren(Object parent) {
    if (!(parent instanceof Group group)) {
      return new Object[0];
    }
    List<Definition> members = members(group);
    int room = group.room() / MOST_CHILDREN;
    return IntStream.iterate(0, i -> i < members.size(), i -> i + room)
        .mapToObj(i -> room == 1 ? members.get(i).name().id() : new Group(group.first() + i, room))
        .toArray();
  }

  @Override
  public @Nullable Object getParent(Object element) {
    return null;
  }

  @Override
  public boolean hasChildren(Object element) {
    return element instanceof Group;
  }
}
