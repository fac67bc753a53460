<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>

  <!-- Operator files: content type, editor and markers -->

  <!-- Wizards and launch configurations -->

  <extension point="org.eclipse.ui.newWizards">
    <category id="org.dsm.monotone.wizards" name="Monotone Equations"/>
    <wizard id="org.dsm.monotone.newFile" name="Operator File" category="org.dsm.monotone.wizards"
        icon="icons/new-file.svg" class="org.dsm.monotone.ui.wizard.NewFileWizard">
      <description>Write an equation, starting from a problem like yours.</description>
    </wizard>
    <wizard id="org.dsm.monotone.newFromData" name="Operator File from Data"
        category="org.dsm.monotone.wizards" icon="icons/new-from-data.svg"
        class="org.dsm.monotone.ui.wizard.NewFromDataWizard">
      <description>Choose measured data and a model of what distorted it.</description>
    </wizard>
    <wizard id="org.dsm.monotone.newExamples" name="Monotone Equation Examples"
        category="org.dsm.monotone.wizards" icon="icons/examples.svg" project="true"
        class="org.dsm.monotone.ui.wizard.NewExamplesWizard">
      <description>Create a project with worked problems and the paper's experiments.</description>
    </wizard>
  </extension>

  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.dsm.monotone.perspective">
      <newWizardShortcut id="org.dsm.monotone.newFile"/>
      <newWizardShortcut id="org.dsm.monotone.newFromData"/>
      <newWizardShortcut id="org.dsm.monotone.newExamples"/>
      <newWizardShortcut id="org.eclipse.ui.wizards.new.folder"/>
      <actionSet id="org.eclipse.debug.ui.launchActionSet"/>
    </perspectiveExtension>
    <perspectiveExtension targetID="org.eclipse.ui.resourcePerspective">
      <newWizardShortcut id="org.dsm.monotone.newFile"/>
    </perspectiveExtension>
  </extension>

  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="popup:org.eclipse.ui.popup.any?after=additions">
      <command commandId="org.eclipse.ui.newWizard" label="New Operator File from Data..."
          icon="icons/new-from-data.svg">
        <parameter name="newWizardId" value="org.dsm.monotone.newFromData"/>
        <visibleWhen>
          <with variable="activeMenuSelection">
            <count value="1"/>
            <iterate>
              <adapt type="org.eclipse.core.resources.IResource">
                <or>
                  <test property="org.eclipse.core.resources.extension" value="csv"/>
                  <test property="org.eclipse.core.resources.extension" value="CSV"/>
                  <test property="org.eclipse.core.resources.extension" value="tsv"/>
                  <test property="org.eclipse.core.resources.extension" value="txt"/>
                  <test property="org.eclipse.core.resources.extension" value="dat"/>
                  <test property="org.eclipse.core.resources.extension" value="xlsx"/>
                </or>
              </adapt>
            </iterate>
          </with>
        </visibleWhen>
      </command>
    </menuContribution>
  </extension>

  <extension point="org.eclipse.debug.core.launchConfigurationTypes">
    <launchConfigurationType id="org.dsm.monotone.launch" name="Monotone Equation" modes="run"
        delegate="org.dsm.monotone.ui.launch.SolveDelegate"/>
  </extension>

  <extension point="org.eclipse.debug.ui.launchConfigurationTypeImages">
    <launchConfigurationTypeImage id="org.dsm.monotone.launch.image"
        configTypeID="org.dsm.monotone.launch" icon="icons/solver.svg"/>
  </extension>

  <extension point="org.eclipse.debug.ui.launchConfigurationTabGroups">
    <launchConfigurationTabGroup id="org.dsm.monotone.launch.tabs" type="org.dsm.monotone.launch"
        class="org.dsm.monotone.ui.launch.SolveTabGroup"
        description="Solve an operator file, with some statements replaced"/>
  </extension>

  <extension point="org.eclipse.core.expressions.propertyTesters">
    <propertyTester id="org.dsm.monotone.launch.tester" namespace="org.dsm.monotone"
        properties="isOperatorFile" type="java.lang.Object"
        class="org.dsm.monotone.ui.launch.OperatorFileTester"/>
  </extension>

  <extension point="org.eclipse.debug.ui.launchShortcuts">
    <shortcut id="org.dsm.monotone.launch.shortcut" label="Monotone Equation" modes="run"
        icon="icons/solver.svg" class="org.dsm.monotone.ui.launch.SolveShortcut">
      <configurationType id="org.dsm.monotone.launch"/>
      <contextualLaunch>
        <enablement>
          <with variable="selection">
            <count value="1"/>
            <iterate>
              <test property="org.dsm.monotone.isOperatorFile" forcePluginActivation="true"/>
            </iterate>
          </with>
        </enablement>
      </contextualLaunch>
    </shortcut>
  </extension>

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

  <extension point="org.eclipse.ui.views">
    <category id="org.dsm.monotone.views" name="Monotone Equations"/>
    <view id="org.dsm.monotone.view" name="Monotone Equation Solver" category="org.dsm.monotone.views"
        icon="icons/solver.svg" class="org.dsm.monotone.ui.view.SolverView">
      <description>Shows runs as they converge, and compares and exports them.</description>
    </view>
  </extension>

  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.dsm.monotone.perspective" name="Monotone Equations"
        icon="icons/solver.svg" class="org.dsm.monotone.ui.startup.Perspective">
      <description>Write equations, solve them and compare the results.</description>
    </perspective>
  </extension>

  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.eclipse.ui.resourcePerspective">
      <perspectiveShortcut id="org.dsm.monotone.perspective"/>
      <viewShortcut id="org.dsm.monotone.view"/>
    </perspectiveExtension>
  </extension>

  <extension point="org.eclipse.ui.startup">
    <startup class="org.dsm.monotone.ui.startup.Startup"/>
  </extension>

  <extension point="org.eclipse.ui.preferencePages">
    <page id="org.dsm.monotone.preferences" name="Monotone Equation Solver"
        class="org.dsm.monotone.ui.SettingsPage"/>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <category id="org.dsm.monotone.solving" name="Monotone Equation Solver"/>
    <command id="org.dsm.monotone.solve" name="Solve" categoryId="org.dsm.monotone.solving"
        description="Solve the operator file as it stands in the editor"
        defaultHandler="org.dsm.monotone.ui.command.SolveHandler"/>
    <command id="org.dsm.monotone.compare" name="Compare Methods" categoryId="org.dsm.monotone.solving"
        description="Solve with the gradient method (DSMG) and Newton's (DSMN), and overlay them"
        defaultHandler="org.dsm.monotone.ui.command.CompareHandler"/>
    <command id="org.dsm.monotone.sweep" name="Sweep..." categoryId="org.dsm.monotone.solving"
        description="Solve once for each of several values of a name"
        defaultHandler="org.dsm.monotone.ui.command.SweepHandler"/>
  </extension>

  <extension point="org.eclipse.ui.commandImages">
    <image commandId="org.dsm.monotone.solve" icon="icons/solve.svg"/>
    <image commandId="org.dsm.monotone.compare" icon="icons/compare.svg"/>
    <image commandId="org.dsm.monotone.sweep" icon="icons/sweep.svg"/>
  </extension>

  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.dsm.monotone.solve" sequence="M1+CR" contextId="org.dsm.monotone.editor.context"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>

  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.dsm.monotone.editorIsActive">
      <with variable="activeEditorId"><equals value="org.dsm.monotone.editor"/></with>
    </definition>
    <definition id="org.dsm.monotone.filesAreSelected">
      <with variable="activeMenuSelection">
        <iterate ifEmpty="false">
          <adapt type="org.eclipse.core.resources.IResource">
            <test property="org.eclipse.core.resources.extension" value="meq"/>
          </adapt>
        </iterate>
      </with>
    </definition>
    <definition id="org.dsm.monotone.solvingIsAtHand">
      <or>
        <reference definitionId="org.dsm.monotone.editorIsActive"/>
        <with variable="activeWorkbenchWindow.activePerspective">
          <equals value="org.dsm.monotone.perspective"/>
        </with>
      </or>
    </definition>
  </extension>

  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="toolbar:org.eclipse.ui.main.toolbar?after=additions">
      <toolbar id="org.dsm.monotone.toolbar" label="Monotone Equation Solver">
        <command commandId="org.dsm.monotone.solve" mode="FORCE_TEXT">
          <visibleWhen><reference definitionId="org.dsm.monotone.solvingIsAtHand"/></visibleWhen>
        </command>
        <command commandId="org.dsm.monotone.compare">
          <visibleWhen><reference definitionId="org.dsm.monotone.solvingIsAtHand"/></visibleWhen>
        </command>
        <command commandId="org.dsm.monotone.sweep">
          <visibleWhen><reference definitionId="org.dsm.monotone.solvingIsAtHand"/></visibleWhen>
        </command>
      </toolbar>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.dsm.monotone.view">
      <command commandId="org.dsm.monotone.solve"/>
      <command commandId="org.dsm.monotone.compare"/>
      <command commandId="org.dsm.monotone.sweep"/>
    </menuContribution>
    <menuContribution locationURI="popup:#TextEditorContext?before=group.undo">
      <command commandId="org.dsm.monotone.solve">
        <visibleWhen><reference definitionId="org.dsm.monotone.editorIsActive"/></visibleWhen>
      </command>
      <command commandId="org.dsm.monotone.compare">
        <visibleWhen><reference definitionId="org.dsm.monotone.editorIsActive"/></visibleWhen>
      </command>
      <command commandId="org.dsm.monotone.sweep">
        <visibleWhen><reference definitionId="org.dsm.monotone.editorIsActive"/></visibleWhen>
      </command>
    </menuContribution>
    <menuContribution locationURI="popup:org.eclipse.ui.popup.any?after=additions">
      <command commandId="org.dsm.monotone.solve">
        <visibleWhen><reference definitionId="org.dsm.monotone.filesAreSelected"/></visibleWhen>
      </command>
      <command commandId="org.dsm.monotone.compare">
        <visibleWhen><reference definitionId="org.dsm.monotone.filesAreSelected"/></visibleWhen>
      </command>
      <command commandId="org.dsm.monotone.sweep">
        <visibleWhen><reference definitionId="org.dsm.monotone.filesAreSelected"/></visibleWhen>
      </command>
    </menuContribution>
  </extension>

</plugin>
