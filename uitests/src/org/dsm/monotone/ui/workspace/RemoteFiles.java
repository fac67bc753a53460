package org.dsm.monotone.ui.workspace;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import org.eclipse.core.filesystem.IFileInfo;
import org.eclipse.core.filesystem.IFileStore;
import org.eclipse.core.filesystem.provider.FileInfo;
import org.eclipse.core.filesystem.provider.FileStore;
import org.eclipse.core.filesystem.provider.FileSystem;
import org.eclipse.core.runtime.IProgressMonitor;
import org.jspecify.annotations.Nullable;

/** A file system that is not on any disk. Each of its files holds the same text. */
public final class RemoteFiles extends FileSystem {
  static final URI FILE = URI.create("remote-test:/far.meq");

  @Override
  public IFileStore getStore(URI uri) {
    return new FileStore() {
      @Override
      public String[] childNames(int options, IProgressMonitor monitor) {
        return new String[0];
      }

      @Override
      public IFileInfo fetchInfo(int options, IProgressMonitor monitor) {
        FileInfo info = new FileInfo(getName());
        info.setExists(true);
        info.setLastModified(1000);
        return info;
      }

      @Override
      public IFileStore getChild(String name) {
        return this;
      }

      @Override
      public String getName() {
        return "far.meq";
      }

      @Override
      public @Nullable IFileStore getParent() {
        return null;
      }

      @Override
      public InputStream openInputStream(int options, IProgressMonitor monitor) {
        return new ByteArrayInputStream(
            "x = grid(0, 1, 3)\nF(u) = u\nf = 2x".getBytes(StandardCharsets.UTF_8));
      }

      @Override
      public URI toURI() {
        return uri;
      }
    };
  }
}
