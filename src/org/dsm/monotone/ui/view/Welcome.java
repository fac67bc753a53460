package org.dsm.monotone.ui.view;

import java.util.Map;
import java.util.stream.Stream;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.command.Commands;
import org.dsm.monotone.ui.startup.Opening;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.IViewSite;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.keys.IBindingService;

/** What the view shows before there is any run: how to begin. */
final class Welcome extends Composite {
  private static final String SAMPLE =
      """
      x = grid(0, 1, 100)
      F(u) = integral(exp(-abs(x - y)) * u(y), y) + u^3 / 6
      f = file("measured.csv")""";

  Welcome(Composite parent, IViewSite site) {
    super(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().applyTo(this);
    Composite card = new Composite(this, SWT.NONE);
    GridDataFactory.swtDefaults().align(SWT.CENTER, SWT.CENTER).grab(true, true).applyTo(card);
    GridLayoutFactory.swtDefaults().spacing(0, 10).applyTo(card);
    Label heading = new Label(card, SWT.NONE);
    heading.setFont(JFaceResources.getHeaderFont());
    heading.setText("Solve F(u) = f from noisy data");
    Label how = new Label(card, SWT.WRAP);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(how);
    how.setText("Write the equation in an operator file (.meq) and press Solve" + key(site) + ".");
    Label sample = new Label(card, SWT.NONE);
    sample.setFont(JFaceResources.getTextFont());
    sample.setText(SAMPLE);
    GridDataFactory.swtDefaults().indent(16, 0).applyTo(sample);
    Link start = new Link(card, SWT.WRAP);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(start);
    start.setText(
        "<a href=\"example\">Solve an example</a>, start <a href=\"newFile\">a new operator file</a>"
            + " or <a href=\"newFromData\">one from your data</a>, or <a href=\"help\">read the"
            + " manual</a>.");
    start.addListener(SWT.Selection, event -> follow(event.text, site));
    Link paper = new Link(card, SWT.WRAP);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(paper);
    paper.setText(
        "Or watch the gradient method converge in <a href=\"paper\">the experiment of Hoang and Ramm's paper</a>.");
    paper.addListener(SWT.Selection, event -> follow(event.text, site));
  }

  private static String key(IViewSite site) {
    return Stream.of(site.getService(IBindingService.class).getBindings())
        .filter(binding -> binding.getParameterizedCommand() != null)
        .filter(binding -> Commands.SOLVE.equals(binding.getParameterizedCommand().getId()))
        .map(binding -> " (" + binding.getTriggerSequence().format() + ")")
        .findFirst()
        .orElse("");
  }

  private static void follow(String target, IViewSite site) {
    switch (target) {
      case "example" -> Opening.example();
      case "paper" -> Opening.paper(SolverView::watchConvergence);
      case "help" -> Commands.execute(site, Plugin.ID + ".help", Map.of());
      default ->
          Commands.execute(
              site,
              IWorkbenchCommandConstants.FILE_NEW,
              Map.of(IWorkbenchCommandConstants.FILE_NEW_PARM_WIZARDID, Plugin.ID + "." + target));
    }
  }
}
