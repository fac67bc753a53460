package org.dsm.monotone.ui.command;

import java.util.Map;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.core.commands.Command;
import org.eclipse.core.commands.ParameterizedCommand;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.services.IServiceLocator;

/** Runs workbench commands by id. */
public final class Commands {
  public static final String SOLVE = Plugin.ID + ".solve";

  private Commands() {}

  public static void execute(IServiceLocator services, String id, Map<String, String> parameters) {
    Command command = services.getService(ICommandService.class).getCommand(id);
    try {
      services
          .getService(IHandlerService.class)
          .executeCommand(ParameterizedCommand.generateCommand(command, parameters), null);
    } catch (CommandException e) {
      Plugin.log().error("The command " + id + " failed", e);
    }
  }
}
