package org.dsm.monotone.ui.help;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.help.HelpSystem;
import org.eclipse.help.IContext;
import org.eclipse.help.IContext2;
import org.eclipse.help.IContextProvider;
import org.eclipse.help.IHelpResource;
import org.eclipse.jface.util.Util;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.help.IWorkbenchHelpSystem;
import org.jspecify.annotations.Nullable;

/** What F1 opens: Eclipse's context help, or in an Eclipse without that, a page of the manual. */
public enum Topic {
  VIEW("workbench"),
  EDITOR("editor"),
  WIZARD("tutorial");

  final String page;

  Topic(String page) {
    this.page = page + ".html";
  }

  /** Returns the id under which contexts.xml describes it. */
  public String contextId() {
    return Plugin.ID + "." + name().toLowerCase(Locale.ROOT);
  }

  public void attachTo(Control control) {
    attachTo(control, Optional::empty);
  }

  /** Returns the context for Eclipse's help, which opens with the page of any word at the caret. */
  public IContextProvider provider(Supplier<Optional<Builtin>> word) {
    return new IContextProvider() {
      @Override
      public int getContextChangeMask() {
        return SELECTION;
      }

      @Override
      public IContext getContext(Object target) {
        IContext usual = HelpSystem.getContext(contextId());
        return word.get().<IContext>map(found -> new WordContext(found, usual)).orElse(usual);
      }

      @Override
      public String getSearchExpression(Object target) {
        return word.get().map(Builtin::name).orElse("");
      }
    };
  }

  private record WordContext(Builtin word, IContext usual) implements IContext2, IHelpResource {
    @Override
    public String getTitle() {
      return word.name();
    }

    @Override
    public @Nullable String getStyledText() {
      return null;
    }

    @Override
    public @Nullable String getCategory(IHelpResource topic) {
      return null;
    }

    @Override
    public String getText() {
      return word.meaning();
    }

    @Override
    public IHelpResource[] getRelatedTopics() {
      return Stream.concat(Stream.of(this), Stream.of(usual.getRelatedTopics()))
          .toArray(IHelpResource[]::new);
    }

    @Override
    public String getHref() {
      return "/" + Plugin.ID + "/help/" + WordPages.of(word);
    }

    @Override
    public String getLabel() {
      return word.name();
    }
  }

  /** Does the same for a text, in which the word at the caret has a page of its own. */
  public void attachTo(Control control, Supplier<Optional<Builtin>> word) {
    IWorkbenchHelpSystem help = PlatformUI.getWorkbench().getHelpSystem();
    help.setHelp(control, contextId());
    control.addHelpListener(
        event -> {
          if (!help.hasHelpUI()) {
            ManualWindow.open(control.getShell(), word.get().map(WordPages::of).orElse(page));
          }
        });
    if (!Util.isWindows()) {
      answerF1(control);
    }
  }

  /** Only on Windows does SWT ask for help at F1. On GTK it takes Shift+F1, which few know. */
  private static void answerF1(Control control) {
    Listener filter =
        event -> {
          if (event.keyCode == SWT.F1
              && event.stateMask == 0
              && event.widget instanceof Control focused
              && holds(control, focused)) {
            event.doit = false;
            control.notifyListeners(SWT.Help, new Event());
          }
        };
    Display display = control.getDisplay();
    display.addFilter(SWT.KeyDown, filter);
    control.addDisposeListener(event -> display.removeFilter(SWT.KeyDown, filter));
  }

  private static boolean holds(Control outer, @Nullable Control inner) {
    return inner != null && (inner.equals(outer) || holds(outer, inner.getParent()));
  }
}
