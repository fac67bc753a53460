<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>

  <!-- Operator files: content type, editor and markers -->

  <!-- Wizards and launch configurations -->

  <!-- Help -->
  <extension point="org.eclipse.help.toc">
    <toc file="help/toc.xml" primary="true"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.dsm.monotone.help" name="Monotone Equation Solver Manual"
        description="Open the manual of the Monotone Equation Solver"
        categoryId="org.eclipse.ui.category.help"
        defaultHandler="org.dsm.monotone.ui.help.ManualHandler"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:help?after=group.assist">
      <command commandId="org.dsm.monotone.help"/>
    </menuContribution>
  </extension>

  <!-- Solving: commands, the view, the perspective and preferences -->

</plugin>
