package org.dsm.monotone.report.chart;

import java.awt.BasicStroke;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.quantity.Clock;
import org.dsm.monotone.problem.quantity.Quantity;
import org.dsm.monotone.space.Numbers;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;
import org.jspecify.annotations.Nullable;

/**
 * A linear or logarithmic axis that works in any units. JFreeChart's own axes keep a range of at
 * least 10⁻⁸, format by the locale, throw when zoomed too far and visit every point to find their
 * range.
 */
final class ChartAxis extends NumberAxis {
  private static final long serialVersionUID = 1L;
  private static final Pattern UNIT = Pattern.compile(" ?(\\[[^\\[]*\\]|\\([^(]*\\))$");

  static {
    // Or the label of a vertical axis is drawn as outlines, which in an SVG are no longer text.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  /** What the values on an axis are. */
  enum Scale {
    LINEAR,
    INTEGER,
    LOGARITHMIC
  }

  private Scale scale;
  private transient Quantity quantity;
  private boolean isLed;
  private transient List<String> categories = List.of();
  private Range home = new Range(1, 10);
  private boolean cramped;
  private final transient @Nullable Clock clock;
  private boolean showsClock;
  private Range fitted = home;
  private double lowLimit = Double.NaN;
  private double highLimit = Double.NaN;

  ChartAxis(String label, Scale scale, ChartStyle style) {
    this(Quantity.named(label), scale, style);
  }

  ChartAxis(Quantity quantity, Scale scale, ChartStyle style) {
    super(quantity.label());
    this.quantity = quantity;
    this.scale = scale;
    clock = Clock.of(quantity).orElse(null);
    setLabelFont(style.font());
    setLabelPaint(style.foreground());
    setLabelInsets(new RectangleInsets(3, 2, 1, 2));
    setTickLabelFont(style.font());
    setTickLabelPaint(style.ink(0.8));
    setTickMarkPaint(style.ink(0.45));
    setTickMarkStroke(new BasicStroke(1));
    setTickMarkOutsideLength(4);
    setTickLabelInsets(new RectangleInsets(4, 6, 0, 6));
    setMinorTickMarksVisible(true);
    setAxisLineVisible(false);
  }

  /** Returns an axis with the names at 0, 1, 2 and so on. */
  static ChartAxis ofCategories(String label, List<String> names, ChartStyle style) {
    ChartAxis axis = new ChartAxis(label, Scale.INTEGER, style);
    axis.categories = names;
    return axis;
  }

  /** Returns an axis for the same quantity on the same scale. */
  ChartAxis copy(ChartStyle style) {
    return new ChartAxis(quantity, scale, style);
  }

  /** Returns the ends of some steps that look even on this axis. */
  double[] between(double from, double to, int steps) {
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(
            k ->
                isLogarithmic()
                    ? from * Math.pow(to / from, (double) k / steps)
                    : from + (to - from) * k / steps)
        .toArray();
  }

  void setCategories(List<String> names) {
    categories = names;
  }

  boolean isLogarithmic() {
    return scale == Scale.LOGARITHMIC;
  }

  boolean hasCategories() {
    return !categories.isEmpty();
  }

  /** The axis must be fitted anew after this. */
  void setLogarithmic(boolean logarithmic) {
    if (logarithmic != isLogarithmic()) {
      scale = logarithmic ? Scale.LOGARITHMIC : Scale.LINEAR;
    }
  }

  /** Takes a label of the user's, after which the unit may no longer hold. */
  void relabel(String label) {
    quantity = quantity.like(label, "");
    setLabel(label);
  }

  /** Sets what is shown when not zoomed, with a margin as a share of its length on each side. */
  void fit(Extent values, double margin) {
    Extent shown = values.widened(isLogarithmic());
    fitted = part(new Range(shown.low(), shown.high()), -margin, 1 + margin);
    limit(lowLimit, highLimit);
  }

  /**
   * Takes the user's ends, of which NaN follows the data. Ends that leave no range are passed over.
   */
  void limit(double low, double high) {
    lowLimit = low;
    highLimit = high;
    Extent ends =
        new Extent(
            Extent.canShow(low, isLogarithmic()) ? low : fitted.getLowerBound(),
            Extent.canShow(high, isLogarithmic()) ? high : fitted.getUpperBound());
    home = ends.isResolved() ? new Range(ends.low(), ends.high()) : fitted;
    autoAdjustRange();
  }

  boolean hasClock() {
    return clock != null;
  }

  void showClock(boolean wanted) {
    showsClock = wanted;
    if (wanted && clock != null) {
      setLabel(
          clock.hasDate()
              ? ("Time " + clock.zone()).strip() + ", from " + clock.origin().toLocalDate()
              : clock.heading());
    }
  }

  /** Zooms and resets with another axis from now on, if the two show the same when not zoomed. */
  void follow(ChartAxis leader) {
    if (home.equals(leader.home) && getLabel().equals(leader.getLabel())) {
      leader.addChangeListener(
          event -> {
            // Every change is passed on in turn, so one that changes nothing must not be made.
            if (leader.isAutoRange() && !isAutoRange()) {
              setAutoRange(true);
            } else if (!getRange().equals(leader.getRange())) {
              setRange(leader.getRange());
            }
          });
    }
  }

  /**
   * From now on shows the same share of its whole range as another axis, and zooms only with it.
   */
  void keepInStepWith(ChartAxis leader) {
    isLed = true;
    leader.addChangeListener(
        event ->
            setRange(
                part(
                    home,
                    leader.shareOfHome(leader.getLowerBound()),
                    leader.shareOfHome(leader.getUpperBound()))));
  }

  private double shareOfHome(double value) {
    double low = forward(home.getLowerBound());
    return (forward(value) - low) / (forward(home.getUpperBound()) - low);
  }

  /** Returns words such as "Time = 12 s". */
  String describe(double value) {
    if (clock != null) {
      return "Time = " + amount(value) + " (" + clock.stamp(value) + ")";
    }
    return quantity.name()
        + " = "
        + (categories.isEmpty() ? amount(value) : categories.get((int) value));
  }

  String amount(double value) {
    return quantity.amount(Numbers.brief(value));
  }

  @Override
  public AxisSpace reserveSpace(
      Graphics2D graphics, Plot plot, Rectangle2D area, RectangleEdge edge, AxisSpace space) {
    // In a very low chart the curves need the label's line more. The tooltip still names the axis.
    cramped =
        RectangleEdge.isTopOrBottom(edge) && area.getHeight() < 13 * getLabelFont().getSize2D();
    return super.reserveSpace(graphics, plot, area, edge, space);
  }

  @Override
  protected Rectangle2D getLabelEnclosure(Graphics2D graphics, RectangleEdge edge) {
    return cramped ? new Rectangle2D.Double() : super.getLabelEnclosure(graphics, edge);
  }

  @Override
  protected AxisState drawLabel(
      String label,
      Graphics2D graphics,
      Rectangle2D plotArea,
      Rectangle2D dataArea,
      RectangleEdge edge,
      AxisState state) {
    // The label is centred on the data, and may reach a little past it.
    double room =
        RectangleEdge.isTopOrBottom(edge)
            ? 2 * (plotArea.getMaxX() - dataArea.getCenterX())
            : dataArea.getHeight() + 3 * getLabelFont().getSize2D();
    String shown = cramped ? "" : shortened(label, graphics.getFontMetrics(getLabelFont()), room);
    return super.drawLabel(shown, graphics, plotArea, dataArea, edge, state);
  }

  /** Leaves out the end of the name where a label is too long, but keeps the unit. */
  private static String shortened(String label, FontMetrics font, double room) {
    Matcher unit = UNIT.matcher(label);
    int end = unit.find() ? unit.start() : label.length();
    String tail = "…" + label.substring(end);
    String shown = label;
    end = Math.min(end, (int) room);
    while (end > 0 && font.stringWidth(shown) > room) {
      end = label.offsetByCodePoints(end, -1);
      shown = label.substring(0, end).stripTrailing() + tail;
    }
    return shown;
  }

  @Override
  protected void autoAdjustRange() {
    setRange(home, false, false);
  }

  @Override
  public void zoomRange(double lowerShare, double upperShare) {
    Range range =
        isInverted()
            ? part(getRange(), 1 - upperShare, 1 - lowerShare)
            : part(getRange(), lowerShare, upperShare);
    if (!isLed
        && Extent.canShow(range.getLowerBound(), isLogarithmic())
        && Extent.canShow(range.getUpperBound(), isLogarithmic())
        && new Extent(range.getLowerBound(), range.getUpperBound()).isResolved()) {
      setRange(range);
    }
  }

  @Override
  public double valueToJava2D(double value, Rectangle2D area, RectangleEdge edge) {
    double low = forward(getLowerBound());
    double share = (forward(value) - low) / (forward(getUpperBound()) - low);
    double along = isInverted() ? 1 - share : share;
    return RectangleEdge.isTopOrBottom(edge)
        ? area.getMinX() + along * area.getWidth()
        : area.getMaxY() - along * area.getHeight();
  }

  @Override
  public double java2DToValue(double position, Rectangle2D area, RectangleEdge edge) {
    double along =
        RectangleEdge.isTopOrBottom(edge)
            ? (position - area.getMinX()) / area.getWidth()
            : (area.getMaxY() - position) / area.getHeight();
    return at(getRange(), isInverted() ? 1 - along : along);
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
    boolean horizontal = RectangleEdge.isTopOrBottom(edge);
    double em = getTickLabelFont().getSize2D();
    int most = (int) (horizontal ? area.getWidth() / (3.6 * em) : area.getHeight() / (2 * em));
    List<Ticks.Tick> ticks = ticks(Math.max(3, hasCategories() ? most : Math.min(10, most)));
    if (horizontal) {
      int longest = ticks.stream().mapToInt(tick -> tick.label().length()).max().orElse(0);
      int fitting = (int) (area.getWidth() / (0.62 * em * (longest + 1)));
      if (fitting < ticks.size()) {
        ticks = ticks(Math.max(2, fitting));
      }
    }
    if (categories.isEmpty()) {
      ticks =
          Ticks.apart(
              ticks,
              tick -> valueToJava2D(tick.value(), area, edge),
              tick -> horizontal ? 0.62 * em * tick.label().length() : 1.2 * em);
    }
    TextAnchor side =
        edge.equals(RectangleEdge.LEFT) ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT;
    TextAnchor anchor = horizontal ? TextAnchor.TOP_CENTER : side;
    List<NumberTick> marks = new ArrayList<>();
    ticks.forEach(tick -> marks.add(new NumberTick(tick.value(), tick.label(), anchor, anchor, 0)));
    double decades = forward(getUpperBound()) - forward(getLowerBound());
    if (isLogarithmic() && (horizontal ? area.getWidth() : area.getHeight()) > 3 * em * decades) {
      Ticks.minor(getLowerBound(), getUpperBound())
          .forEach(
              value -> marks.add(new NumberTick(TickType.MINOR, value, "", anchor, anchor, 0)));
    }
    return marks;
  }

  private List<Ticks.Tick> ticks(int most) {
    if (!categories.isEmpty()) {
      int step = (int) Math.ceil(getRange().getLength() / Math.max(1, most));
      return IntStream.range(0, categories.size())
          .filter(i -> getRange().contains(i) && i % Math.max(1, step) == 0)
          .mapToObj(i -> new Ticks.Tick(i, categories.get(i)))
          .toList();
    }
    if (showsClock && clock != null && !isLogarithmic()) {
      return Ticks.clock(clock, getLowerBound(), getUpperBound(), most);
    }
    return isLogarithmic()
        ? Ticks.logarithmic(getLowerBound(), getUpperBound(), most)
        : Ticks.linear(getLowerBound(), getUpperBound(), most, scale == Scale.INTEGER);
  }

  private Range part(Range whole, double from, double to) {
    return new Range(at(whole, Math.min(from, to)), at(whole, Math.max(from, to)));
  }

  private double at(Range range, double share) {
    double low = forward(range.getLowerBound());
    double value = low + share * (forward(range.getUpperBound()) - low);
    return isLogarithmic() ? Math.pow(10, value) : value;
  }

  private double forward(double value) {
    // What a logarithmic axis cannot show lies far below it.
    return isLogarithmic() ? Math.log10(Math.max(value, Double.MIN_VALUE)) : value;
  }
}
