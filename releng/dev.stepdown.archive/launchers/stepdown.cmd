@echo off
rem Runs Stepdown.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" -XX:+UseParallelGC -XX:MaxRAMPercentage=75 %STEPDOWN_JAVA_OPTS% -cp "%~dp0..\lib\*" dev.stepdown.cli.internal.Main %*
exit /b %errorlevel%
