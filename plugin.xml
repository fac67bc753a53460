<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>

  <!-- Operator files: content type, editor and markers -->

  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="org.dsm.monotone.operatorFile" name="Operator File" file-extensions="meq"
        base-type="org.eclipse.core.runtime.text" default-charset="UTF-8" priority="high"
        describer="org.dsm.monotone.ui.workspace.EncodingDescriber"/>
  </extension>

  <extension point="org.eclipse.ui.editors">
    <editor id="org.dsm.monotone.editor" name="Operator File Editor" icon="icons/operator-file.svg"
        extensions="meq" default="true" class="org.dsm.monotone.ui.editor.OperatorEditor"
        contributorClass="org.eclipse.ui.editors.text.TextEditorActionContributor">
      <contentTypeBinding contentTypeId="org.dsm.monotone.operatorFile"/>
    </editor>
  </extension>

  <extension point="org.eclipse.core.resources.markers" id="problem" name="Operator File Problem">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <attribute name="code"/>
    <persistent value="false"/>
  </extension>

  <extension point="org.eclipse.ui.ide.markerResolution">
    <markerResolutionGenerator markerType="org.dsm.monotone.problem"
        class="org.dsm.monotone.ui.workspace.MarkerFixes"/>
  </extension>

  <extension point="org.eclipse.core.filebuffers.annotationModelCreation">
    <factory contentTypeId="org.dsm.monotone.operatorFile"
        class="org.dsm.monotone.ui.workspace.AnnotationModels"/>
  </extension>

  <extension point="org.eclipse.ui.editors.annotationTypes">
    <type name="org.dsm.monotone.editor.occurrence"/>
    <type name="org.dsm.monotone.editor.declaration"/>
  </extension>

  <extension point="org.eclipse.ui.editors.markerAnnotationSpecification">
    <specification annotationType="org.dsm.monotone.editor.occurrence" label="Operator File Occurrences"
        colorPreferenceKey="org.dsm.monotone.editor.occurrence.color" colorPreferenceValue="212,212,212"
        highlightPreferenceKey="org.dsm.monotone.editor.occurrence.highlight" highlightPreferenceValue="true"
        textPreferenceKey="org.dsm.monotone.editor.occurrence.text" textPreferenceValue="false"
        overviewRulerPreferenceKey="org.dsm.monotone.editor.occurrence.overview" overviewRulerPreferenceValue="true"
        verticalRulerPreferenceKey="org.dsm.monotone.editor.occurrence.ruler" verticalRulerPreferenceValue="false"
        presentationLayer="4"/>
    <specification annotationType="org.dsm.monotone.editor.declaration" label="Operator File Definitions"
        colorPreferenceKey="org.dsm.monotone.editor.declaration.color" colorPreferenceValue="240,216,168"
        highlightPreferenceKey="org.dsm.monotone.editor.declaration.highlight" highlightPreferenceValue="true"
        textPreferenceKey="org.dsm.monotone.editor.declaration.text" textPreferenceValue="false"
        overviewRulerPreferenceKey="org.dsm.monotone.editor.declaration.overview" overviewRulerPreferenceValue="true"
        verticalRulerPreferenceKey="org.dsm.monotone.editor.declaration.ruler" verticalRulerPreferenceValue="false"
        presentationLayer="4"/>
  </extension>

  <extension point="org.eclipse.ui.themes">
    <themeElementCategory id="org.dsm.monotone.editor.colors" label="Operator Files"/>
    <colorDefinition id="org.dsm.monotone.editor.color.comment" categoryId="org.dsm.monotone.editor.colors"
        label="Comment" value="63,127,95">
      <description>Comments.</description>
    </colorDefinition>
    <colorDefinition id="org.dsm.monotone.editor.color.detail" categoryId="org.dsm.monotone.editor.colors"
        label="Detail" value="110,110,110">
      <description>Hints, and the text beside names in the outline and among completions.</description>
    </colorDefinition>
    <colorDefinition id="org.dsm.monotone.editor.color.string" categoryId="org.dsm.monotone.editor.colors"
        label="Text in quotes" value="163,21,21">
      <description>Paths, column names and other text in quotes.</description>
    </colorDefinition>
    <colorDefinition id="org.dsm.monotone.editor.color.number" categoryId="org.dsm.monotone.editor.colors"
        label="Number" value="0,80,200">
      <description>Numbers and percentages.</description>
    </colorDefinition>
    <colorDefinition id="org.dsm.monotone.editor.color.builtin" categoryId="org.dsm.monotone.editor.colors"
        label="Built-in" value="0,105,115">
      <description>Built-in functions and constants.</description>
    </colorDefinition>
    <colorDefinition id="org.dsm.monotone.editor.color.setting" categoryId="org.dsm.monotone.editor.colors"
        label="Name with a meaning" value="127,0,85">
      <description>F, f, noise, method and their like, and the words and, or, not.</description>
    </colorDefinition>
    <colorDefinition id="org.dsm.monotone.editor.color.option" categoryId="org.dsm.monotone.editor.colors"
        label="Option" value="130,85,0">
      <description>Values of settings, and the names of arguments.</description>
    </colorDefinition>
    <colorDefinition id="org.dsm.monotone.editor.color.coordinate" categoryId="org.dsm.monotone.editor.colors"
        label="Coordinate" value="90,60,190">
      <description>Names defined by a grid.</description>
    </colorDefinition>
    <colorDefinition id="org.dsm.monotone.editor.color.unknown" categoryId="org.dsm.monotone.editor.colors"
        label="Unknown" value="185,55,0">
      <description>The parameter of F.</description>
    </colorDefinition>
    <colorDefinition id="org.dsm.monotone.editor.color.doubt" categoryId="org.dsm.monotone.editor.colors"
        label="Doubtful outcome" value="176,108,0">
      <description>The outcome above F, when the run converged with a doubt.</description>
    </colorDefinition>
  </extension>

  <extension point="org.eclipse.e4.ui.css.swt.theme">
    <stylesheet uri="css/editor-dark.css">
      <themeid refid="org.eclipse.e4.ui.css.theme.e4_dark"/>
    </stylesheet>
  </extension>

  <extension point="org.eclipse.ui.preferencePages">
    <page id="org.dsm.monotone.editor.preferences" name="Editor" category="org.dsm.monotone.preferences"
        class="org.dsm.monotone.ui.editor.EditorPage"/>
  </extension>

  <extension point="org.eclipse.ui.contexts">
    <context id="org.dsm.monotone.editor.context" name="Editing Operator Files"
        parentId="org.eclipse.ui.textEditorScope"/>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <category id="org.dsm.monotone.editor.commands" name="Operator File Editing"/>
    <command id="org.dsm.monotone.editor.openDefinition" name="Open Definition" categoryId="org.dsm.monotone.editor.commands"
        description="Go to the definition of the name, or open the data file, at the caret"/>
    <command id="org.dsm.monotone.editor.matchingBracket" name="Go to Matching Bracket" categoryId="org.dsm.monotone.editor.commands"
        description="Move the caret to the bracket that pairs with the one beside it"/>
    <command id="org.dsm.monotone.editor.toggleComment" name="Toggle Comment" categoryId="org.dsm.monotone.editor.commands"
        description="Turn the selected lines into comments, or back"/>
    <command id="org.dsm.monotone.editor.format" name="Format" categoryId="org.dsm.monotone.editor.commands"
        description="Even out the spaces in the selection or the file"/>
    <command id="org.dsm.monotone.editor.rename" name="Rename" categoryId="org.dsm.monotone.editor.commands"
        description="Rename the name at the caret wherever it is used"/>
  </extension>

  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.dsm.monotone.editor.openDefinition" class="org.dsm.monotone.ui.editor.SourceCommand:openDefinition">
      <activeWhen><reference definitionId="org.dsm.monotone.editorIsActive"/></activeWhen>
    </handler>
    <handler commandId="org.dsm.monotone.editor.matchingBracket" class="org.dsm.monotone.ui.editor.SourceCommand:matchingBracket">
      <activeWhen><reference definitionId="org.dsm.monotone.editorIsActive"/></activeWhen>
    </handler>
    <handler commandId="org.dsm.monotone.editor.toggleComment" class="org.dsm.monotone.ui.editor.SourceCommand:toggleComment">
      <activeWhen><reference definitionId="org.dsm.monotone.editorIsActive"/></activeWhen>
    </handler>
    <handler commandId="org.dsm.monotone.editor.format" class="org.dsm.monotone.ui.editor.SourceCommand:format">
      <activeWhen><reference definitionId="org.dsm.monotone.editorIsActive"/></activeWhen>
    </handler>
    <handler commandId="org.dsm.monotone.editor.rename" class="org.dsm.monotone.ui.editor.SourceCommand:rename">
      <activeWhen><reference definitionId="org.dsm.monotone.editorIsActive"/></activeWhen>
    </handler>
  </extension>

  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.dsm.monotone.editor.openDefinition" sequence="F3" contextId="org.dsm.monotone.editor.context"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.dsm.monotone.editor.matchingBracket" sequence="M1+M2+P" contextId="org.dsm.monotone.editor.context"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.dsm.monotone.editor.toggleComment" sequence="M1+/" contextId="org.dsm.monotone.editor.context"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.dsm.monotone.editor.toggleComment" sequence="M1+7" contextId="org.dsm.monotone.editor.context"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.dsm.monotone.editor.toggleComment" sequence="M1+M2+C" contextId="org.dsm.monotone.editor.context"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.dsm.monotone.editor.format" sequence="M1+M2+F" contextId="org.dsm.monotone.editor.context"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.dsm.monotone.editor.rename" sequence="M2+M3+R" contextId="org.dsm.monotone.editor.context"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>

  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=edit">
      <menu id="org.dsm.monotone.editor.source" label="Source" mnemonic="S">
        <command commandId="org.dsm.monotone.editor.toggleComment"/>
        <command commandId="org.dsm.monotone.editor.format"/>
        <command commandId="org.dsm.monotone.editor.rename"/>
        <command commandId="org.dsm.monotone.editor.openDefinition"/>
        <command commandId="org.dsm.monotone.editor.matchingBracket"/>
        <visibleWhen><reference definitionId="org.dsm.monotone.editorIsActive"/></visibleWhen>
      </menu>
    </menuContribution>
    <menuContribution locationURI="popup:#TextEditorContext?after=group.edit">
      <command commandId="org.dsm.monotone.editor.openDefinition">
        <visibleWhen><reference definitionId="org.dsm.monotone.editorIsActive"/></visibleWhen>
      </command>
      <command commandId="org.dsm.monotone.editor.toggleComment">
        <visibleWhen><reference definitionId="org.dsm.monotone.editorIsActive"/></visibleWhen>
      </command>
      <command commandId="org.dsm.monotone.editor.format">
        <visibleWhen><reference definitionId="org.dsm.monotone.editorIsActive"/></visibleWhen>
      </command>
      <command commandId="org.dsm.monotone.editor.rename">
        <visibleWhen><reference definitionId="org.dsm.monotone.editorIsActive"/></visibleWhen>
      </command>
    </menuContribution>
  </extension>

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

  <extension point="org.eclipse.ui.commands">
    <command id="org.dsm.monotone.newFromData" name="New Operator File from Data..."
        categoryId="org.dsm.monotone.solving" description="Write an equation for measured data"
        defaultHandler="org.dsm.monotone.ui.wizard.NewFromDataHandler"/>
  </extension>

  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="popup:org.eclipse.ui.popup.any?after=additions">
      <command commandId="org.dsm.monotone.newFromData" icon="icons/new-from-data.svg">
        <visibleWhen>
          <with variable="activeMenuSelection">
            <count value="+"/>
            <iterate>
              <adapt type="org.eclipse.core.resources.IResource">
                <or>
                  <instanceof value="org.eclipse.core.resources.IFolder"/>
                  <test property="org.eclipse.core.resources.extension" value="csv"/>
                  <test property="org.eclipse.core.resources.extension" value="CSV"/>
                  <test property="org.eclipse.core.resources.extension" value="tsv"/>
                  <test property="org.eclipse.core.resources.extension" value="txt"/>
                  <test property="org.eclipse.core.resources.extension" value="dat"/>
                  <test property="org.eclipse.core.resources.extension" value="xlsx"/>
                  <test property="org.eclipse.core.resources.extension" value="npy"/>
                  <test property="org.eclipse.core.resources.extension" value="npz"/>
                  <test property="org.eclipse.core.resources.extension" value="mat"/>
                  <test property="org.eclipse.core.resources.extension" value="h5"/>
                  <test property="org.eclipse.core.resources.extension" value="hdf5"/>
                  <test property="org.eclipse.core.resources.extension" value="nc"/>
                  <test property="org.eclipse.core.resources.extension" value="png"/>
                  <test property="org.eclipse.core.resources.extension" value="tif"/>
                  <test property="org.eclipse.core.resources.extension" value="tiff"/>
                  <test property="org.eclipse.core.resources.extension" value="jpg"/>
                  <test property="org.eclipse.core.resources.extension" value="jpeg"/>
                  <test property="org.eclipse.core.resources.extension" value="bmp"/>
                  <test property="org.eclipse.core.resources.extension" value="pgm"/>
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
  <extension point="org.eclipse.help.contexts">
    <contexts file="contexts.xml"/>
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
        description="Solve with the default method and with the paper's two, DSMG and DSMN, and overlay them"
        defaultHandler="org.dsm.monotone.ui.command.CompareHandler"/>
    <command id="org.dsm.monotone.sweep" name="Sweep..." categoryId="org.dsm.monotone.solving"
        description="Solve once for each of several values of a name"
        defaultHandler="org.dsm.monotone.ui.command.SweepHandler"/>
    <command id="org.dsm.monotone.pin" name="Pin These Choices" categoryId="org.dsm.monotone.solving"
        description="Write the smoothness and the noise that a run chose into its operator file"
        defaultHandler="org.dsm.monotone.ui.command.PinHandler"/>
  </extension>

  <extension point="org.eclipse.ui.commandImages">
    <image commandId="org.dsm.monotone.solve" icon="icons/solve.svg"/>
    <image commandId="org.dsm.monotone.compare" icon="icons/compare.svg"/>
    <image commandId="org.dsm.monotone.sweep" icon="icons/sweep.svg"/>
    <image commandId="org.dsm.monotone.pin" icon="icons/pin.svg"/>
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
      <command commandId="org.dsm.monotone.pin">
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

  <extension point="org.eclipse.ltk.core.refactoring.renameParticipants">
    <renameParticipant id="org.dsm.monotone.renamePaths" name="Paths in operator files"
        class="org.dsm.monotone.ui.workspace.PathUpdates$OnRename">
      <enablement>
        <with variable="element">
          <instanceof value="org.eclipse.core.resources.IResource"/>
        </with>
      </enablement>
    </renameParticipant>
  </extension>

  <extension point="org.eclipse.ltk.core.refactoring.moveParticipants">
    <moveParticipant id="org.dsm.monotone.movePaths" name="Paths in operator files"
        class="org.dsm.monotone.ui.workspace.PathUpdates$OnMove">
      <enablement>
        <with variable="element">
          <instanceof value="org.eclipse.core.resources.IResource"/>
        </with>
      </enablement>
    </moveParticipant>
  </extension>

</plugin>
