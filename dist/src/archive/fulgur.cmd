@echo off
rem Starts Fulgur on Windows. See docs\install.md.
setlocal
set "root=%~dp0.."
set "java=java.exe"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
if exist "%java%" goto run
if not defined JAVA_HOME where /q java.exe && goto run
echo fulgur: no Java found. Install a JDK, 17 or later, or correct JAVA_HOME. 1>&2
exit /b 1

:run
"%java%" "@%root%\scripts\lib\java.options" %FULGUR_JAVA_OPTS% -jar "%root%\fulgur-cli.jar" %*
exit /b %ERRORLEVEL%
