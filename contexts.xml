<?xml version="1.0" encoding="UTF-8"?>
<contexts>
  <context id="view" title="Monotone Equation Solver">
    <description>Shows each run as it converges. Select several runs to overlay them, and export the selected ones from the toolbar.</description>
    <topic href="help/workbench.html" label="The workbench"/>
    <topic href="help/exploring.html" label="Working on the chart"/>
    <topic href="help/figures.html" label="Figures and tables"/>
    <topic href="help/tutorial.html" label="Tutorial"/>
  </context>
  <context id="editor" title="Operator File Editor">
    <description>An operator file states the equation F(u) = f. Hover over a name to have it explained, use Content Assist to see what can follow, and Solve to run the text as it stands.</description>
    <topic href="help/editor.html" label="The editor"/>
    <topic href="help/language.html" label="Operator files"/>
    <topic href="help/data-files.html" label="Data files"/>
  </context>
  <context id="wizard" title="New Operator File">
    <description>Writes an operator file from a template or for your measured data. Everything that you choose here can be changed in the file afterwards.</description>
    <topic href="help/tutorial.html" label="Tutorial"/>
    <topic href="help/models.html" label="Which formula is mine?"/>
    <topic href="help/data-files.html" label="Data files"/>
  </context>
</contexts>
