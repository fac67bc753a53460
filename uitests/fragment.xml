<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<fragment>
  <extension point="org.eclipse.core.filesystem.filesystems" id="remoteFiles">
    <filesystem scheme="remote-test">
      <run class="org.dsm.monotone.ui.workspace.RemoteFiles"/>
    </filesystem>
  </extension>
</fragment>
