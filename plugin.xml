<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>

  <!-- Operator files: content type, editor and markers -->

  <!-- Wizards and launch configurations -->

  <!-- Help -->

  <!-- Solving: commands, the view, the perspective and preferences -->

</plugin>
