package org.dsm.monotone.ui.launch;

import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.Solves;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.model.LaunchConfigurationDelegate;

/** Starts the solve of a launch configuration. */
public final class SolveDelegate extends LaunchConfigurationDelegate {
  @Override
  public ILaunch getLaunch(ILaunchConfiguration configuration, String mode) {
    return new SolveLaunch(configuration, mode);
  }

  /** Nothing needs saving first, as the text in the editor is what is solved. */
  @Override
  public boolean preLaunchCheck(
      ILaunchConfiguration configuration, String mode, IProgressMonitor monitor) {
    return true;
  }

  @Override
  public boolean buildForLaunch(
      ILaunchConfiguration configuration, String mode, IProgressMonitor monitor) {
    return false;
  }

  @Override
  public void launch(
      ILaunchConfiguration configuration, String mode, ILaunch launch, IProgressMonitor monitor)
      throws CoreException {
    LaunchSettings settings = LaunchSettings.of(configuration);
    Run run = Solves.start(settings.check(), settings.overrides());
    if (launch instanceof SolveLaunch solving) {
      solving.follow(run);
    }
  }
}
