package org.dsm.monotone.ui.view;

import java.util.List;
import java.util.Objects;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.problem.Preview;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Slider;
import org.dsm.monotone.ui.LatestJob;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.RunEdits;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.PixelConverter;
import org.eclipse.jface.widgets.WidgetFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.ui.IWorkbenchPage;
import org.jspecify.annotations.Nullable;

/**
 * Sliders for a number of the file and for the smoothness. The charts follow with a {@link
 * Preview}, and letting go writes the value into the file and solves it.
 */
final class SliderBar extends Composite {
  private static final int HALF = 100;

  /** Keys and the wheel have no release, so a pause ends their move. */
  private static final int PAUSE_MILLIS = 600;

  private final IWorkbenchPage workbench;
  private final Runnable changed;
  private final LatestJob job = new LatestJob("Following a slider", this);
  private final Combo names = new Combo(this, SWT.READ_ONLY);
  private final Track number = new Track();
  private final Label smoothLabel = WidgetFactory.label(SWT.NONE).text("Smoothness").create(this);
  private final Track smoothness = new Track();
  private List<Slider> numbers = List.of();
  private @Nullable Run run;
  private @Nullable Preview previews;
  private @Nullable Result preview;
  private @Nullable Run awaited;
  private String notice = "";

  /** One slider with its value. Its middle stays while it is this slider that moves the value. */
  private final class Track {
    final Scale scale = new Scale(SliderBar.this, SWT.HORIZONTAL);
    final Label amount = new Label(SliderBar.this, SWT.NONE);
    final Runnable release = this::release;
    @Nullable Slider slider;
    double centre;
    double written;
    boolean isHeld;
    boolean hasMoved;

    Track() {
      scale.setMaximum(2 * HALF);
      GridDataFactory.swtDefaults()
          .align(SWT.FILL, SWT.CENTER)
          .grab(true, false)
          .hint(80, SWT.DEFAULT)
          .applyTo(scale);
      GridDataFactory.swtDefaults()
          .hint(new PixelConverter(amount).convertWidthInCharsToPixels(9), SWT.DEFAULT)
          .applyTo(amount);
      scale.addListener(SWT.MouseDown, event -> isHeld = true);
      scale.addListener(SWT.MouseUp, event -> release());
      scale.addListener(SWT.Selection, event -> move());
    }

    void show(@Nullable Slider next) {
      boolean stays =
          next != null
              && slider != null
              && next.key().equals(slider.key())
              && (next.value() == written || next.value() == slider.value())
              && Math.abs(next.position(centre)) < 0.95;
      slider = next;
      scale.setEnabled(next != null);
      if (next != null && !hasMoved) {
        centre = stays ? centre : next.value();
        scale.setSelection((int) Math.round(HALF * (1 + next.position(centre))));
      }
      amount.setText(next == null ? "" : next.words(next.value(), centre));
    }

    double value() {
      return Objects.requireNonNull(slider)
          .at((scale.getSelection() - HALF) / (double) HALF, centre);
    }

    void move() {
      hasMoved = true;
      amount.setText(Objects.requireNonNull(slider).words(value(), centre));
      follow(slider, value());
      getDisplay().timerExec(isHeld ? -1 : PAUSE_MILLIS, release);
    }

    void release() {
      Slider moved = slider;
      boolean wasHeld = isHeld;
      isHeld = false;
      if (!isDisposed() && hasMoved && moved != null) {
        hasMoved = false;
        written = value();
        write(moved, written);
        if (!wasHeld) {
          scale.setFocus();
        }
      }
    }
  }

  /** The listener is called when there is another preview. */
  SliderBar(Composite parent, IWorkbenchPage workbench, Runnable changed) {
    super(parent, SWT.NONE);
    this.workbench = workbench;
    this.changed = changed;
    GridLayoutFactory.fillDefaults().numColumns(6).margins(6, 1).applyTo(this);
    GridDataFactory.swtDefaults()
        .hint(new PixelConverter(names).convertWidthInCharsToPixels(24), SWT.DEFAULT)
        .applyTo(names);
    names.setToolTipText("A number of the file. Drag its slider to try other values.");
    names.addListener(SWT.Selection, event -> number.show(numbers.get(names.getSelectionIndex())));
  }

  /** Returns what to draw in place of the selected run, from a move until its solve has ended. */
  @Nullable Result preview() {
    return preview;
  }

  /** Returns what to say during a move, or else nothing. */
  String notice() {
    return number.hasMoved || smoothness.hasMoved ? notice : "";
  }

  /** Lets go of a run that is no longer selected, unless the selected one takes its place. */
  void select(Selection selection) {
    Run selected = selection.run().orElse(null);
    boolean isMoving = number.hasMoved || smoothness.hasMoved;
    if (awaited != null && !awaited.outcome().status().isActive() && !isMoving) {
      preview = null;
    }
    if (run != null && !run.equals(selected) && (selected == null || !selected.equals(awaited))) {
      job.drop();
      run = null;
      preview = null;
      awaited = null;
      number.hasMoved = false;
      smoothness.hasMoved = false;
      setEnabled(false);
    }
  }

  /** Takes up a run once its result is on screen. */
  void show(Run shown, Result result) {
    if (shown.equals(run) || number.hasMoved || smoothness.hasMoved) {
      return;
    }
    run = shown;
    awaited = null;
    setEnabled(false);
    job.request(
        cancelled -> {
          List<Slider> found = Slider.ofNumbers(result.source().text());
          Slider weight = Slider.ofSmoothness(result).orElse(null);
          return () -> {
            List<String> keys = found.stream().map(Slider::key).toList();
            int index = Math.max(0, keys.indexOf(number.slider == null ? "" : number.slider.key()));
            numbers = found;
            previews = new Preview(result);
            names.setItems(found.stream().map(Slider::label).toArray(String[]::new));
            names.select(index);
            names.setEnabled(!found.isEmpty());
            number.show(found.isEmpty() ? null : found.get(index));
            smoothness.show(weight);
            smoothLabel.setEnabled(weight != null);
            setEnabled(true);
          };
        });
  }

  private void follow(Slider slider, double value) {
    Preview held = Objects.requireNonNull(previews);
    job.request(
        cancelled -> {
          try {
            Result moved = held.at(slider, value, cancelled);
            return () -> tell(moved, "Let go to write the value into the file and solve in full.");
          } catch (InvalidInputException refused) {
            return () -> tell(preview, String.valueOf(refused.getMessage()));
          }
        });
  }

  private void tell(@Nullable Result moved, String words) {
    preview = moved;
    notice = words;
    changed.run();
  }

  private void write(Slider slider, double value) {
    job.drop();
    Run outdated = awaited;
    awaited =
        run == null
            ? null
            : RunEdits.edit(workbench, run, text -> slider.writing(value, text)).orElse(outdated);
    if (outdated != null && !outdated.equals(awaited) && outdated.outcome().status().isActive()) {
      outdated.cancel();
    }
    tell(awaited == null ? null : preview, "");
  }
}
