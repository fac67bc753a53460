package org.dsm.monotone.ui.editor;

import java.util.function.Consumer;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.assist.Comments;
import org.dsm.monotone.language.assist.Formatter;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.eclipse.jface.text.source.ICharacterPairMatcher;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/**
 * The editor's commands. Each is declared in plugin.xml with this class and its constant's name.
 */
public final class SourceCommand extends AbstractHandler implements IExecutableExtension {
  private String name = "";

  @Override
  public void setInitializationData(IConfigurationElement element, String property, Object data) {
    name = String.valueOf(data);
  }

  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    if (HandlerUtil.getActiveEditor(event) instanceof OperatorEditor editor) {
      switch (name) {
        case "openDefinition" -> onceParsed(editor, SourceCommand::openDefinition);
        case "matchingBracket" -> goToMatchingBracket(editor);
        case "toggleComment" -> ifEditable(editor, SourceCommand::toggleComment);
        case "format" -> ifEditable(editor, SourceCommand::format);
        case "rename" -> ifEditable(editor, editable -> onceParsed(editable, Rename::start));
        default -> throw new ExecutionException("No such command: " + name);
      }
    }
    return null;
  }

  private static void ifEditable(OperatorEditor editor, Consumer<OperatorEditor> command) {
    if (editor.validateEditorInputState()) {
      command.accept(editor);
    }
  }

  private static void onceParsed(OperatorEditor editor, Consumer<OperatorEditor> command) {
    editor.analysis().withProgram(program -> () -> command.accept(editor));
  }

  private static void openDefinition(OperatorEditor editor) {
    new Links(editor)
        .at(Regions.selection(editor.viewer()).start())
        .ifPresentOrElse(
            IHyperlink::open,
            () -> editor.refuse("Put the caret on one of your names or on a path."));
  }

  private static void goToMatchingBracket(OperatorEditor editor) {
    int caret = Regions.selection(editor.viewer()).start();
    BracketMatcher matcher = new BracketMatcher();
    IRegion pair = matcher.match(editor.viewer().getDocument(), caret);
    if (pair == null) {
      editor.refuse("There is no matching bracket.");
      return;
    }
    Span span = Regions.span(pair);
    editor.selectAndReveal(
        matcher.getAnchor() == ICharacterPairMatcher.LEFT ? span.end() : span.start() + 1, 0);
  }

  private static void toggleComment(OperatorEditor editor) {
    String text = editor.viewer().getDocument().get();
    editor.apply(Comments.toggle(text, Regions.selection(editor.viewer())), text);
  }

  private static void format(OperatorEditor editor) {
    Span selection = Regions.selection(editor.viewer());
    editor
        .analysis()
        .withProgram(
            program -> {
              Span range =
                  selection.length() > 0 ? selection : new Span(0, program.text().length());
              Fix formatting = Formatter.format(program, range);
              return () -> editor.apply(formatting, program.text());
            });
  }
}
