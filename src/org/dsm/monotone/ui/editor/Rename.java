package org.dsm.monotone.ui.editor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Reference;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.assist.Occurrences;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.source.ISourceViewer;

/**
 * Renames in place: all appearances follow the typing. If the new name turns out to change the
 * meaning of any other, the old one is put back.
 */
final class Rename {
  private Rename() {}

  static void start(OperatorEditor editor) {
    Program program = editor.analysis().program();
    ISourceViewer viewer = editor.viewer();
    Reference target = program.referenceAt(Regions.selection(viewer).start()).orElse(null);
    if (target == null) {
      editor.refuse("Put the caret on a name to rename it.");
      return;
    }
    Optional<String> refusal = Occurrences.whyFixed(target);
    if (refusal.isPresent()) {
      editor.refuse(refusal.get());
      return;
    }
    List<Span> places = Occurrences.of(program, target).stream().map(Reference::span).toList();
    List<Span> caretFirst =
        places.stream().sorted(Comparator.comparing(span -> !span.equals(target.span()))).toList();
    IDocument document = viewer.getDocument();
    // Linked mode may end in the middle of a change of the document, when no other can be made.
    Runnable verify =
        () -> Plugin.onUiThread(() -> verify(editor, document, program, target, places));
    LinkedEditing.enter(viewer, List.of(caretFirst), target.span().end(), verify);
  }

  private static void verify(
      OperatorEditor editor,
      IDocument document,
      Program before,
      Reference target,
      List<Span> places) {
    String text = document.get();
    int start = places.get(0).start();
    int length = target.span().length() + (text.length() - before.text().length()) / places.size();
    if (editor.isClosed() || length < 0 || start + length > text.length()) {
      return;
    }
    String name = text.substring(start, start + length);
    if (!Occurrences.rename(before, target, name).applyTo(before.text()).equals(text)) {
      // The user went on to edit elsewhere; that is not ours to take back.
      return;
    }
    Optional<String> objection = Occurrences.whyNot(before, target, name);
    if (objection.isPresent()) {
      List<Fix.Edit> edits = new ArrayList<>();
      for (Span place : places) {
        int moved = place.start() + edits.size() * (length - place.length());
        edits.add(new Fix.Edit(new Span(moved, moved + length), target.name().id()));
      }
      editor.apply(new Fix("Restore the name", edits), text);
      editor.refuse("Not renamed: " + objection.get());
    }
  }
}
