package org.dsm.monotone.ui.wizard;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.dsm.monotone.language.assist.Template;

/** File > New > Operator File. */
public final class NewFileWizard extends CreatingWizard {
  private final ContentPage page = new ContentPage(choices());

  public NewFileWizard() {
    super("New Operator File");
  }

  private static List<ContentPage.Choice> choices() {
    List<ContentPage.Choice> choices = new ArrayList<>();
    for (Template template : Template.ALL) {
      String name = template.name();
      String label =
          name.substring(0, 1).toUpperCase(Locale.ROOT)
              + name.substring(1)
              + ": "
              + template.title();
      choices.add(new ContentPage.Choice(label, template.snippet().text()));
    }
    choices.add(new ContentPage.Choice("An empty file", ""));
    return choices;
  }

  @Override
  public void addPages() {
    page.setTitle("Operator file");
    page.setDescription("Start from a problem like yours, then change it in the editor.");
    page.suggest(selectedResource().orElse(null), "equation");
    addPage(page);
  }

  @Override
  public boolean performFinish() {
    return finish(page.file(), page.text(), List.of());
  }
}
