@echo off
rem Starts the command line. JAVA_HOME picks the Java, and JAVA_OPTS adds options such as -Xmx8g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"

rem The output is UTF-8, so the console shows that for as long as the command runs.
for /f "tokens=2 delims=:." %%p in ('chcp') do set "PAGE=%%p"
chcp 65001 >nul <nul
rem The JVM's own warnings would go to standard output, which is for results.
"%JAVA%" -Xlog:disable -Xlog:all=warning:stderr -XX:+DisplayVMOutputToStderr ^
  -XX:-UsePerfData -Dsun.misc.unsafe.memory.access=allow -XX:MaxRAMPercentage=60 %JAVA_OPTS% -jar "%~dp0lib\meq.jar" %*
set "STATUS=%ERRORLEVEL%"
chcp %PAGE% >nul <nul
exit /b %STATUS%
