package org.dsm.monotone.ui;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ResourceLocator;

/** The plug-in's icons, which are SVG and so sharp at any scale. */
public final class Icons {
  private static final Map<String, ImageDescriptor> KNOWN = new ConcurrentHashMap<>();

  private Icons() {}

  /** Returns the icon {@code icons/NAME.svg}. */
  public static ImageDescriptor descriptor(String name) {
    return KNOWN.computeIfAbsent(name, Icons::find);
  }

  private static ImageDescriptor find(String name) {
    return ResourceLocator.imageDescriptorFromBundle(Plugin.ID, "icons/" + name + ".svg")
        .orElseGet(ImageDescriptor::getMissingImageDescriptor);
  }
}
